package dev.fillet.bench;

import java.util.ArrayList;
import java.util.List;

/** Repeats work that is too slow for JMH. */
final class Stopwatch {
    private Stopwatch() {}

    /** Returns the seconds of each run: at least one, and more until the budget is spent. */
    static List<Double> repeat(double budgetSeconds, Runnable work) {
        List<Double> seconds = new ArrayList<>();
        double spent = 0;
        while (spent < budgetSeconds) {
            long began = System.nanoTime();
            work.run();
            double elapsed = (System.nanoTime() - began) / 1e9;
            seconds.add(elapsed);
            spent += elapsed;
        }
        return seconds;
    }
}
