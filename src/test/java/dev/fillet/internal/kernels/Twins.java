package dev.fillet.internal.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.internal.direct.NativeAssumption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Compares kernels in C with their twins in Java. */
public final class Twins {
    /** Around the widths of the vectors and the slices, and the blocks of the loops. */
    private static final int[] LENGTHS = {1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 63, 100, 257, 515};

    private Twins() {}

    /** Calls kernels on random data of a length, and adds what they give to the results. */
    public interface Trial {
        void run(boolean inC, int length, Random random, List<Object> results);
    }

    /** The numbers of the instruction sets, for a parameterized test. */
    public static Stream<Named<Integer>> instructionSets() {
        List<String> names = KernelLibrary.INSTRUCTION_SETS;
        return IntStream.range(0, names.size()).mapToObj(set -> Named.of(names.get(set), set));
    }

    /** Runs a check with one instruction set, and skips the test if this processor lacks it. */
    public static void with(int set, Runnable check) {
        NativeAssumption.assumeNatives();
        assertTrue(KernelLibrary.isLoaded());
        try {
            assumeTrue(
                    KernelLibrary.select(set) == set,
                    "this processor lacks " + KernelLibrary.INSTRUCTION_SETS.get(set));
            check.run();
        } finally {
            KernelLibrary.select(KernelLibrary.INSTRUCTION_SETS.size() - 1);
        }
    }

    public static void assertAgree(int set, Trial trial) {
        with(set, () -> {
            for (int length : LENGTHS) {
                List<Object> inJava = new ArrayList<>();
                List<Object> inC = new ArrayList<>();
                trial.run(false, length, new Random(length), inJava);
                trial.run(true, length, new Random(length), inC);
                assertFalse(inJava.isEmpty());
                assertArrayEquals(inJava.toArray(), inC.toArray(), "length " + length);
            }
        });
    }

    public static double[] doubles(Random random, int length) {
        return random.doubles(length, -1, 1).toArray();
    }

    public static float[] floats(Random random, int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = 2 * random.nextFloat() - 1;
        }
        return values;
    }

    /** Returns positive numbers with runs of zeros, some of which fill a vector. */
    public static float[] mask(Random random, int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = i % 70 > 30 || random.nextInt(5) == 0 ? 0 : 0.1f + random.nextFloat();
        }
        return values;
    }
}
