package io.crewcast.bench.solvers;

import io.crewcast.bench.ChildJvm;
import io.crewcast.engine.contracts.ContractPlanner;
import io.crewcast.engine.solve.Limits;
import io.crewcast.engine.solve.Method;
import java.io.IOException;
import java.util.List;

/** Solves ten thousand problems in a JVM of its own, whose heap is fixed and resident, so that any growth is native. */
public final class NativeMemory {

    static final int SOLVES_PER_READING = 2500;

    private static final int READINGS = 4;
    private static final int HEAP_MEGABYTES = 128;

    private NativeMemory() {}

    /** Megabytes resident outside the heap, after each batch of solves. */
    static List<Long> readings() throws IOException, InterruptedException {
        return ChildJvm.run(
                        NativeMemory.class,
                        "-Xms" + HEAP_MEGABYTES + "m",
                        "-Xmx" + HEAP_MEGABYTES + "m",
                        "-XX:+AlwaysPreTouch")
                .stream()
                .map(Long::valueOf)
                .toList();
    }

    public static void main(String[] args) throws IOException {
        Generator generator = new Generator(1);
        for (int reading = 0; reading < READINGS; reading++) {
            for (int solve = 0; solve < SOLVES_PER_READING; solve += 2) {
                ContractPlanner.plan(generator.contracts(2, 6), Method.AUTO, Limits.ofWork(200_000, solve));
                Method method = solve % 4 == 0 ? Method.AUTO : Method.CP_SAT;
                generator.assignment(5, 20).solve(method, Limits.ofWork(200_000, solve));
            }
            System.out.println(ChildJvm.megabytes("VmRSS") - HEAP_MEGABYTES);
        }
    }
}
