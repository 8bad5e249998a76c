package io.crewcast.engine.round;

import io.crewcast.engine.policy.StaffShift;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/** A round's waves, with the offers and staff that they sent out. */
public record Recruitment(PVector<WaveRecord> waves, PVector<Offer> offers, PVector<StaffShift> staff) {
    static final Recruitment EMPTY = new Recruitment(TreePVector.empty(), TreePVector.empty(), TreePVector.empty());

    public Optional<Offer> offer(int id) {
        return id >= 1 && id <= offers.size() ? Optional.of(offers.get(id - 1)) : Optional.empty();
    }

    public List<Offer> pending() {
        return offers.stream().filter(offer -> offer.state().isPending()).toList();
    }

    public int nextWave() {
        return waves.size() + 1;
    }

    public int staffSent() {
        return staff.stream().mapToInt(StaffShift::count).sum();
    }

    WaveRecord lastWave() {
        return waves.get(waves.size() - 1);
    }

    Recruitment with(WaveRecord wave) {
        return new Recruitment(waves.plus(wave), offers, staff);
    }

    Recruitment with(Offer offer) {
        return new Recruitment(waves, offers.plus(offer), staff);
    }

    Recruitment with(StaffShift shift) {
        return new Recruitment(waves, offers, staff.plus(shift));
    }

    Recruitment withChanged(int id, UnaryOperator<Offer> change) {
        return new Recruitment(waves, offers.with(id - 1, change.apply(offers.get(id - 1))), staff);
    }
}
