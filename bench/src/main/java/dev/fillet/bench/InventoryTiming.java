package dev.fillet.bench;

import dev.fillet.Fillet;
import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Models;
import java.util.ArrayList;
import java.util.List;

/**
 * Times the inventory model with its map's Jacobian and by values alone, in turns. Arguments: the grid and the seconds to
 * spend. Prints JSON with the times and the steps of each.
 */
public final class InventoryTiming {
    private InventoryTiming() {}

    public static void main(String[] args) {
        Problem withJacobian = Models.inventory(Integer.parseInt(args[0])).problem();
        Problem byValues =
                withJacobian.withMap(ImplicitMap.fromValues(withJacobian.map().orElseThrow()::apply));
        List<Solution> first = new ArrayList<>();
        List<Solution> second = new ArrayList<>();
        Stopwatch.repeat(Double.parseDouble(args[1]), () -> {
            first.add(Fillet.solve(withJacobian));
            second.add(Fillet.solve(byValues));
        });
        double[] expected = first.get(0).z();
        double[] z = second.get(0).z();
        for (int i = 0; i < z.length; i++) {
            if (!first.get(0).isSolved() || !second.get(0).isSolved() || Math.abs(z[i] / expected[i] - 1) > 1e-8) {
                throw new IllegalStateException("row " + i + " differs: " + first.get(0) + " and " + second.get(0));
            }
        }
        System.out.println("{\"jacobian\": " + json(first) + ", \"values\": " + json(second) + "}");
    }

    private static String json(List<Solution> runs) {
        return "{\"seconds\": "
                + runs.stream().map(run -> run.elapsed().toNanos() / 1e9).toList() + ", \"steps\": "
                + runs.get(0).iterations() + "}";
    }
}
