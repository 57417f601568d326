package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.RowSurvey;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.verdict.Groups;
import dev.fillet.internal.verdict.Judgement;
import dev.fillet.internal.verdict.PlainVerdict;
import dev.fillet.internal.verdict.Verdict;
import dev.fillet.models.Models;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The verdict in C against the general one, on answers that are spoilt by every amount. */
class PlainVerdictTest {
    private static final Workers SERIAL = new Workers(1);

    @ParameterizedTest
    @ValueSource(
            strings = {"obstacle", "torsion", "bearing", "drift", "mesh", "3d", "ring", "rough", "plate", "paper", "map"
            })
    void itPassesOnlyWhatTheGeneralVerdictPassesAlike(String name) {
        NativeAssumption.assumeNatives();
        Problem problem = switch (name) {
            case "paper" -> Models.paper(1, 45).problem();
            case "map" -> Models.bearing(45).problem().withMap(ImplicitMap.atan());
            default -> Meshes.named(name, 45);
        };
        Instance instance = problem.instance();
        double[] answer = Answers.solved(problem).z();
        assertNotNull(compare(instance, answer, 1e-7));
        Random random = new Random(3);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            double[] z = answer.clone();
            double error = round % 50 == 0 ? Double.NaN : Math.pow(10, -4 - 13 * random.nextDouble());
            for (int spoilt = round % 3 == 0 ? z.length : 1; spoilt > 0; spoilt--) {
                z[random.nextInt(z.length)] += error * random.nextGaussian();
            }
            refused += compare(instance, z, Math.pow(10, -6 - random.nextInt(7))) == null ? 1 : 0;
        }
        assertTrue(refused > 30 && refused < 270, "refused: " + refused);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring", "ell", "triangle"})
    void aMaskedGridIsOneGroupWithoutASearch(String name) {
        assertEquals(0, searchesForGroups(Meshes.named(name, 90), true));
    }

    @Test
    void piecesSideBySideAreNotTakenForOneGroup() {
        Problem halves = Meshes.on(x -> Math.abs(x[0] - 0.5) > 0.05, Meshes::star, 90, 90);
        assertEquals(1, searchesForGroups(halves, false));
    }

    /** Without a load, q alone cannot account for z, so the groups matter. */
    private static int searchesForGroups(Problem mesh, boolean isOneGroup) {
        NativeAssumption.assumeNatives();
        double[] lower = new Random(5).doubles(mesh.size(), -50, 1).toArray();
        Problem problem = Problem.of(mesh.matrix(), new double[lower.length]).withLower(lower);
        Instance instance = problem.instance();
        double[] inverseNorms = new RowSurvey(instance.matrix, SERIAL).inverseNorms;
        AtomicInteger searches = new AtomicInteger();
        Supplier<Groups> groups = () -> {
            searches.incrementAndGet();
            return new Groups(instance.matrix);
        };
        Judgement plain = PlainVerdict.of(
                instance, groups, inverseNorms, Answers.solved(problem).z(), 1e-7, SERIAL);
        assertEquals(isOneGroup, plain != null);
        return searches.get();
    }

    private static Judgement compare(Instance problem, double[] z, double tolerance) {
        Groups groups = new Groups(problem.matrix);
        double[] inverseNorms = new RowSurvey(problem.matrix, SERIAL).inverseNorms;
        Judgement plain = PlainVerdict.of(problem, () -> groups, inverseNorms, z, tolerance, SERIAL);
        if (plain != null) {
            Judgement general = Verdict.of(problem, () -> groups, 0, z, tolerance, SERIAL);
            assertNull(general.doubt);
            assertEquals(general.residual, plain.residual, 1e-9 * general.residual);
            assertArrayEquals(general.contacts, plain.contacts);
            assertArrayEquals(general.w, plain.w);
        }
        return plain;
    }
}
