package io.crewcast.platform.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crewcast.engine.assignment.AssignmentProblem;
import io.crewcast.engine.assignment.AssignmentProblem.Bin;
import io.crewcast.engine.assignment.AssignmentProblem.Item;
import io.crewcast.engine.assignment.AssignmentProblem.Option;
import io.crewcast.engine.assignment.Sense;
import io.crewcast.engine.core.InvalidInput;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * OR-Library's generalised assignment files: the numbers of agents and jobs, the costs and then the weights (both agent
 * by agent), and the capacities. A file of several instances starts with their count.
 */
public final class OrLibrary {
    private static final int MOST_NUMBERS = 3 * AssignmentProblem.MOST_OPTIONS;

    private OrLibrary() {}

    /** Bins are named agent1, agent2 and so on, and items job1, job2. Every job is required. */
    public static AssignmentProblem read(InputStream file, Sense sense, int index) {
        double[] numbers = numbers(file);
        List<Integer> starts = starts(numbers);
        if (index > starts.size()) {
            throw new InvalidInput("index", "is " + index + ", but the file holds only " + starts.size());
        }
        int start = starts.get(index - 1);
        int agents = (int) numbers[start];
        int jobs = (int) numbers[start + 1];
        int costs = start + 2;
        int weights = costs + agents * jobs;
        List<Bin> bins = IntStream.range(0, agents)
                .mapToObj(agent -> new Bin("agent" + (agent + 1), numbers[weights + agents * jobs + agent]))
                .toList();
        IntFunction<List<Option>> options = job -> IntStream.range(0, agents)
                .mapToObj(agent -> new Option(
                        bins.get(agent).id(),
                        numbers[costs + agent * jobs + job],
                        numbers[weights + agent * jobs + job]))
                .toList();
        List<Item> items = IntStream.range(0, jobs)
                .mapToObj(job -> new Item("job" + (job + 1), true, options.apply(job)))
                .toList();
        return new AssignmentProblem(sense, bins, items);
    }

    private static List<Integer> starts(double[] numbers) {
        if (end(numbers, 0) == numbers.length) {
            return List.of(0);
        }
        List<Integer> starts = new ArrayList<>();
        int next = 1;
        for (; next < numbers.length; next = end(numbers, next)) {
            starts.add(next);
        }
        if (next != numbers.length || starts.size() != numbers[0]) {
            throw new InvalidInput(
                    "problem",
                    "has " + numbers.length
                            + " numbers, which does not match the counts of agents and jobs that it states");
        }
        return starts;
    }

    /** Past the end of the file when the instance's counts make no sense. */
    private static int end(double[] numbers, int start) {
        if (start + 1 >= numbers.length || !isCount(numbers[start]) || !isCount(numbers[start + 1])) {
            return Integer.MAX_VALUE;
        }
        return (int) (start + 2 + numbers[start] * (2 * numbers[start + 1] + 1));
    }

    private static boolean isCount(double number) {
        return number >= 1 && number == Math.rint(number);
    }

    private static double[] numbers(InputStream file) {
        Scanner words = new Scanner(file, UTF_8);
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int count = 1; words.hasNext(); count++) {
            if (count > MOST_NUMBERS) {
                throw new InvalidInput(
                        "problem", "has more than " + MOST_NUMBERS + " numbers, which is the most accepted");
            }
            String word = words.next();
            try {
                numbers.add(Double.parseDouble(word));
            } catch (NumberFormatException e) {
                throw new InvalidInput(
                        "number " + count,
                        "is '" + word.substring(0, Math.min(20, word.length()))
                                + "', but an OR-Library file holds only numbers");
            }
        }
        if (words.ioException() != null) {
            throw new UncheckedIOException(words.ioException());
        }
        return numbers.build().toArray();
    }
}
