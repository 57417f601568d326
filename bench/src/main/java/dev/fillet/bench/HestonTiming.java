package dev.fillet.bench;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.models.AmericanPut;
import dev.fillet.models.Models;
import dev.fillet.models.PutPrices;
import java.util.Arrays;
import java.util.List;

/**
 * Times the Heston put. Arguments: {@code prepared} or {@code scratch}, and the seconds to spend. Prints JSON with the
 * time of each run, and the prices at the spots 8 to 12.
 */
public final class HestonTiming {
    private HestonTiming() {}

    public static void main(String[] args) {
        AmericanPut put = Models.hestonPut();
        boolean prepared = args[0].equals("prepared");
        double[] prices = new double[5];
        List<Double> seconds = Stopwatch.repeat(Double.parseDouble(args[1]), () -> {
            PutPrices result = prepared ? put.price(Options.defaults()) : put.priceWith(Fillet::solve);
            Arrays.setAll(prices, k -> result.at(8 + k));
        });
        System.out.println("{\"seconds\": " + seconds + ", \"prices\": " + Arrays.toString(prices) + "}");
    }
}
