package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The tests' own checker must be able to fail. */
class AnswersTest {
    @Test
    void refusesAZThatHasDrifted() {
        Problem problem = Answers.dense(new double[][] {{1, -1}, {-1, 1}}, -1, 0);
        for (double far : new double[] {1, 1e8, 1e17, 1e300}) {
            assertThrows(AssertionError.class, () -> Answers.assertComplementary(problem, new double[] {far, far}));
        }
    }

    @Test
    void refusesTwiceTheSolutionOfALongString() {
        Known string = Known.lifted(100_000, 2, 0);
        Answers.assertComplementary(string.problem(), string.solution());
        for (double factor : new double[] {2, 1.01}) {
            double[] wrong =
                    Arrays.stream(string.solution()).map(z -> factor * z).toArray();
            assertThrows(AssertionError.class, () -> Answers.assertComplementary(string.problem(), wrong));
        }
    }

    @Test
    void refusesABeamOnItsFloor() {
        Known beam = Known.lifted(255, 4, 1);
        assertThrows(
                AssertionError.class,
                () -> Answers.assertComplementary(
                        beam.problem(), beam.problem().lower().orElseThrow()));
    }
}
