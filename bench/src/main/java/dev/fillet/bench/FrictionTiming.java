package dev.fillet.bench;

import com.google.gson.Gson;
import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Solution;
import dev.fillet.friction.PublicContacts;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Times problems with friction on one thread, and prints JSON. The arguments are the seconds to spend on each, and then
 * either a folder of .npz files, or the dimension and the cells of a sheared block.
 */
public final class FrictionTiming {
    private static final Options OPTIONS = Options.defaults().withThreads(1);

    private FrictionTiming() {}

    public static void main(String[] args) throws IOException {
        double seconds = Double.parseDouble(args[0]);
        Map<String, Object> results = args.length == 2
                ? files(Path.of(args[1]), seconds)
                : block(Integer.parseInt(args[1]), Integer.parseInt(args[2]), seconds);
        System.out.println(new Gson().toJson(results));
    }

    /** A first pass over all files warms the compiler up. */
    private static Map<String, Object> files(Path folder, double seconds) throws IOException {
        Map<String, PublicContacts> problems = new LinkedHashMap<>();
        for (Path file : PublicContacts.filesIn(folder)) {
            problems.put(file.getFileName().toString(), PublicContacts.read(file));
        }
        Map<String, Object> results = new LinkedHashMap<>();
        for (int pass = 0; pass < 2; pass++) {
            problems.forEach((name, contacts) -> {
                Solution[] last = new Solution[1];
                List<Double> times =
                        Stopwatch.repeat(seconds / 2, () -> last[0] = Fillet.solve(contacts.problem, OPTIONS));
                double error = last[0].isSolved() ? contacts.error(last[0].z()) : Double.MAX_VALUE;
                results.put(name, Map.of("error", error, "seconds", Collections.min(times)));
            });
        }
        return results;
    }

    /** The two take turns, so that both meet the same noise. */
    private static Map<String, Object> block(int dimension, int cells, double seconds) {
        Model smooth = dimension == 2 ? Models.contact2d(cells) : Models.contact3d(cells);
        Model rough =
                dimension == 2 ? Models.contact2d(cells, 0.3, 0.3, 0.0042) : Models.contact3d(cells, 0.3, 0.3, 0.0042);
        List<Double> without = new ArrayList<>();
        List<Double> with = new ArrayList<>();
        Stopwatch.repeat(seconds, () -> {
            without.add(time(smooth));
            with.add(time(rough));
        });
        return Map.of("without", Collections.min(without), "with", Collections.min(with));
    }

    private static double time(Model model) {
        Solution solution = Fillet.solve(model.problem(), OPTIONS);
        if (!solution.isSolved()) {
            throw new IllegalStateException(solution.message());
        }
        return solution.elapsed().toNanos() / 1e9;
    }
}
