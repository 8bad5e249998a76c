package io.crewcast.engine.quorum;

/** A reward of scale · chance^exponent, paid to each of {@code places} people if the event happens. */
public record PowerLever(double places, double scale, double exponent, double mostReward) implements Lever {
    @Override
    public Setting at(double price) {
        return paying(Math.min(scale, price / (places * (exponent + 1))));
    }

    @Override
    public Setting atLog(double price) {
        return reaching(Math.pow(price / (places * scale * (exponent + 1)), 1 / (exponent + 1)));
    }

    @Override
    public Setting reaching(double chance) {
        return paying(chance >= 1 ? scale : scale * Math.pow(Math.max(0, chance), exponent));
    }

    public Setting paying(double wanted) {
        double reward = Math.min(wanted, mostReward);
        double chance = reward >= scale ? 1 : Math.pow(reward / scale, 1 / exponent);
        return new Setting(reward, chance, places * chance * reward);
    }
}
