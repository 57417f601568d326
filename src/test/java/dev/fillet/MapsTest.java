package dev.fillet;

import static dev.fillet.Answers.dense;
import static dev.fillet.Answers.solved;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MapsTest {
    private static final double[][] ONE = {{1}};

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-z^2; 3; -9",
                "2^z^2; 3; 512",
                "1 - z - 1; 3; -3",
                "12/z/2; 3; 2",
                "2^-z; 1; 0.5",
                "1e-1*(z + 7); 3; 1",
                "max(z, 5) + min(z, 5)*abs(-z); 3; 14",
                "exp(log(z)) + sin(z)^2 + cos(z)^2; 3; 4",
                "tanh(z - 3) + atan(z - 3) + sqrt(z + 1); 3; 2"
            })
    void formulasHaveTheUsualPrecedenceAndExactDerivatives(String formula, double z, double value) {
        ImplicitMap map = ImplicitMap.formula(formula);
        assertEquals(value, map.apply(new double[] {z})[0], 1e-14 * Math.abs(value));
        assertTrue(map.checkDerivative(new double[] {z, 0.7 * z}).isConsistent());
    }

    /** With w = z + 100 the answer is the root itself. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "cos(z); 0.7390851332151607",
                "exp(-z); 0.5671432904097838",
                "2*sqrt(z); 4",
                "z/2 - 3; -6",
                "sqrt(z + 1); 1.618033988749895",
                "1 + atan(z - 1); 1",
                "atan(z - 0.3) + 0.3; 0.3",
                "log(z) + 2; 3.1461932206205825",
                "z^2 + 0.1; 0.1127016653792583",
                "0.25; 0.25",
                "max(z, 1); 1",
                "max(min(z, 2), 1); 1"
            })
    void everyMethodFindsTheRootOfTheBranch(String formula, double root) {
        for (Method method : Method.values()) {
            Problem problem = dense(ONE, 100).withMap(ImplicitMap.formula(formula));
            assertEquals(
                    root, solved(problem, Options.defaults().withMethod(method)).z()[0], 1e-11, method.name());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SMN", "SM"})
    void anAnswerBeyondTheFirstBranchIsFoundOnTheNextOrNotClaimed(Method method) {
        Options options = Options.defaults().withMethod(method);
        // g = sin z is negative on (π, 2π), where w = z − 4 vanishes.
        Problem waves = dense(ONE, -4).withMap(ImplicitMap.formula("z - sin(z)"));
        assertEquals(2 * Math.PI, solved(waves, options).z()[0], 1e-12);
        // z − z³ is negative beyond 1, and w = z − 2 before it.
        assertEquals(
                Status.STALLED,
                Fillet.solve(dense(ONE, -2).withMap(ImplicitMap.cube()), options)
                        .status());
        assertEquals(
                0.9,
                solved(dense(ONE, -0.9).withMap(ImplicitMap.cube()), options).z()[0],
                1e-12);
    }

    @Test
    void aFlatMapDoesNotPassAPointFarFromItsRoot() {
        // Here z − atan z is only 3e-13.
        Problem problem = dense(ONE, 1).withMap(ImplicitMap.atan()).withStart(new double[] {1e-4});
        assertEquals(0, solved(problem).z()[0]);
    }

    @ParameterizedTest
    @CsvSource({"0.7071067811865476,0", "-31.41592653589793,0.3", "2.718281828459045,-1"})
    void aFlatRootAwayFromZeroIsFoundToEightDigits(double root, double skew) {
        ImplicitMap map = ImplicitMap.pointwise(z -> z - Math.pow(z - root, 3) * Math.exp(skew * Math.tanh(z - root)));
        assertEquals(root, solved(dense(ONE, 100).withMap(map)).z()[0], 1e-8 * Math.abs(root));
    }

    @Test
    void lambdasWithAndWithoutDerivativeAgreeWithTheBuiltInMap() {
        Problem problem = Models.paper(1, 12).problem();
        Options options = Options.defaults().withMethod(Method.SMN);
        double[] expected = solved(problem, options).z();
        for (ImplicitMap map : List.of(
                ImplicitMap.pointwise(Math::sqrt), ImplicitMap.pointwise(Math::sqrt, z -> 0.5 / Math.sqrt(z)))) {
            assertArrayEquals(expected, solved(problem.withMap(map), options).z(), 1e-12);
        }
    }

    @Test
    void theLargestOfAFormulaABoundAndAnAffineMapHolds() {
        SparseMatrix swap = SparseMatrix.fromDense(new double[][] {{0, 0, 0}, {0, 0, 0}, {0.5, 0.5, 0}});
        Problem problem = dense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 1, 1, 1)
                .withLower(new double[] {0, 3, 0})
                .withMap(ImplicitMap.max(ImplicitMap.sqrt(), ImplicitMap.affine(swap, new double[3])));
        for (Method method : Method.values()) {
            assertArrayEquals(
                    new double[] {1, 3, 2},
                    solved(problem, Options.defaults().withMethod(method)).z(),
                    1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SMN", "SM"})
    void aTrialPointOutsideTheDomainShortensTheStep(Method method) {
        // The root of z + 2·log z is 0.7034674224983917, and a full step from 20 lands below zero.
        ImplicitMap map = ImplicitMap.coupled(
                z -> new double[] {-2 * Math.log(z[0])}, z -> SparseMatrix.fromDense(new double[][] {{-2 / z[0]}}));
        for (ImplicitMap each : List.of(map, ImplicitMap.fromValues(map::apply))) {
            Problem problem = dense(ONE, 50).withMap(each).withStart(new double[] {20});
            assertEquals(
                    0.7034674224983917,
                    solved(problem, Options.defaults().withMethod(method)).z()[0],
                    1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCycleThatGainsOnEachTurnIsNeverSolved(Method method) {
        Options options = Options.defaults().withMethod(method);
        SparseMatrix swap = SparseMatrix.fromDense(new double[][] {{0, 1}, {1, 0}});
        Problem cycle = dense(new double[][] {{1, 0}, {0, 1}}, -1000, -2000)
                .withMap(ImplicitMap.affine(swap, new double[] {1e-3, 1e-3}));
        assertFalse(Fillet.solve(cycle, options).isSolved());
        assertFalse(Fillet.solve(
                        dense(ONE, -1).withMap(ImplicitMap.fromValues(z -> new double[] {z[0] + 1e-6})), options)
                .isSolved());
    }

    @Test
    void theJacobianIsNotAskedForOutsideTheDomain() {
        ImplicitMap map = ImplicitMap.coupled(
                z -> new double[] {Math.sqrt(z[1]) - 10, z[0] - 1},
                z -> SparseMatrix.fromDense(new double[][] {{0, 0.5 / Math.sqrt(z[1])}, {1, 0}}));
        Problem problem =
                dense(new double[][] {{1, 0}, {0, 1}}, -3, 5).withMap(map).withStart(new double[] {0, 1});
        assertArrayEquals(new double[] {3, 2}, solved(problem).z(), 1e-9);
    }

    @Test
    void zeroIsReturnedIfItSolvesAndNoBranchDoes() {
        assertEquals(
                0,
                solved(dense(ONE, 1).withMap(ImplicitMap.sqrt()).withUpper(0.5)).z()[0]);
    }

    @Test
    void atTheEndOfABranchOnlyOneDirectionHasADerivative() {
        Problem problem = dense(ONE, -1).withMap(ImplicitMap.cube());
        Sensitivity sensitivity = Fillet.sensitivity(problem, solved(problem));
        assertTrue(sensitivity.isOneSided());
        assertEquals(-1, sensitivity.derivative(new double[] {1})[0], 1e-12);
        assertThrows(ArithmeticException.class, () -> sensitivity.derivative(new double[] {-1}));
    }

    @Test
    void aMapGivenByValuesIsEvaluatedSparingly() {
        Problem problem = Models.compliantObstacle(31).problem();
        AtomicInteger calls = new AtomicInteger();
        Solution solution = Fillet.solve(problem.withMap(ImplicitMap.fromValues(z -> {
            calls.incrementAndGet();
            return problem.boundAt(z);
        })));
        assertEquals(58.2981544315, Arrays.stream(solution.z()).sum(), 1e-7);
        assertTrue(calls.get() <= 40, "calls: " + calls);
    }

    @Test
    void theDerivativeCheckNamesTheWorstEntry() {
        ImplicitMap map = ImplicitMap.coupled(
                z -> new double[] {z[0] * z[1], 3 * z[0]},
                z -> SparseMatrix.fromDense(new double[][] {{z[1], z[0]}, {0, 0}}));
        DerivativeCheck check = map.checkDerivative(new double[] {2, 5});
        assertFalse(check.isConsistent());
        assertEquals(List.of(1, 0), List.of(check.row(), check.column()));
        assertEquals(0, check.given());
        assertEquals(3, check.estimated(), 1e-6);
        assertTrue(check.toString().contains("row 2, column 1"), check::toString);
    }

    @Test
    void aTieBetweenPiecesMakesTheDerivativeOneSided() {
        // z₃ = max(z₁, z₂), and z₁ = z₂ = 1.
        double[] offset = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0};
        Problem problem = dense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, -1, -1, 5)
                .withMap(ImplicitMap.max(
                        ImplicitMap.affine(
                                SparseMatrix.builder(3, 3).add(2, 0, 1).build(), offset),
                        ImplicitMap.affine(
                                SparseMatrix.builder(3, 3).add(2, 1, 1).build(), offset)));
        Sensitivity sensitivity = Fillet.sensitivity(problem, solved(problem));
        assertArrayEquals(new int[] {2}, sensitivity.degenerateRows());
        assertArrayEquals(new double[] {3, 0, 3}, sensitivity.derivative(new double[] {-3, 0, 0}), 1e-9);
        assertArrayEquals(new double[] {-3, 0, 0}, sensitivity.derivative(new double[] {3, 0, 0}), 1e-9);
    }
}
