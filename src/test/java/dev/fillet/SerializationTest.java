package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.access.Transport;
import dev.fillet.models.Model;
import dev.fillet.models.Models;
import dev.fillet.sparse.SparseMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SerializationTest {
    private static final SparseMatrix M = SparseMatrix.fromDense(new double[][] {{4, -1}, {-1, 4}});
    private static final Problem LCP = Problem.of(M, new double[] {-9, 1});

    private static byte[] bytes(Object object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }

    @SuppressWarnings("unchecked")
    private static <T> T shipped(T object) throws IOException, ClassNotFoundException {
        return (T) read(bytes(object));
    }

    @Test
    void problemsGiveTheSameAnswersOnArrival() throws Exception {
        UnaryOperator<double[]> f = (UnaryOperator<double[]> & Serializable) z -> new double[] {z[0] * z[0] - 4, z[1]};
        for (Problem problem : List.of(
                LCP.withBounds(-1, 2).withStart(new double[] {1, 1}),
                LCP.withMap(ImplicitMap.sqrt()),
                LCP.withCoordinates(new double[][] {{0, 1}}),
                LCP.withMap(ImplicitMap.perRow((ImplicitMap.RowFunction & Serializable) (row, z) -> row + z / 2)),
                LCP.withMap(ImplicitMap.formula("a + z/2", Map.of("a", new double[] {1, 2}))),
                LCP.withMap(ImplicitMap.pointwise((DoubleUnaryOperator & Serializable) z -> 1 + z / 2)),
                LCP.withMap(ImplicitMap.max(
                        ImplicitMap.atan(),
                        ImplicitMap.affine(M.withValues(new double[] {0, 0.5, 0.5, 0}), new double[] {0, 1}))),
                Problem.nonlinear(f, M).withStart(new double[] {1, 1}))) {
            Solution there = Fillet.solve(shipped(shipped(problem)));
            assertTrue(there.isSolved(), problem::toString);
            assertArrayEquals(Fillet.solve(problem).z(), there.z());
        }
    }

    @Test
    void theProblemOfEveryModelTravels() throws Exception {
        List<Model> models = new ArrayList<>();
        for (java.lang.reflect.Method factory : Models.class.getMethods()) {
            if (factory.getReturnType() == Model.class && factory.getParameterCount() == 1) {
                models.add((Model) factory.invoke(null, 5));
            }
        }
        assertTrue(models.size() >= 15);
        IntStream.rangeClosed(1, 4).forEach(example -> models.add(Models.paper(example, 5)));
        for (Model model : models) {
            Problem problem = model.problem();
            assertArrayEquals(
                    Fillet.solve(problem).z(), Fillet.solve(shipped(problem)).z(), problem::toString);
        }
    }

    @Test
    void solutionsTravelWholeAndLeaveTheCallbacksBehind() throws Exception {
        Options options = Options.defaults().withMethod(Method.SM).withAlpha(3);
        Options watched = options.withListener(progress -> {}).withCancellation(() -> false);
        assertEquals(options.toString(), shipped(watched).toString());

        Solution here = Fillet.solve(LCP, watched);
        Solution there = shipped(here);
        assertEquals(here.toString(), there.toString());
        assertEquals(here.history().toString(), shipped(there.history()).toString());
        assertEquals(here.phaseTimes(), there.phaseTimes());
        assertArrayEquals(here.w(), there.w());
        Check wrong = Fillet.check(LCP, new double[2]);
        assertEquals(wrong.message(), shipped(wrong).message());
        // Both unknowns are free, so dz = −M⁻¹dq.
        assertArrayEquals(new double[] {-4, -1}, Fillet.sensitivity(LCP, there).derivative(new double[] {15, 0}), 1e-8);
    }

    @Test
    void aFunctionThatCannotTravelIsNamed() {
        Problem problem = LCP.withMap(ImplicitMap.pointwise(z -> z / 2));
        String message = assertThrows(NotSerializableException.class, () -> bytes(problem))
                .getMessage();
        assertTrue(message.contains("SerializationTest"), message);
    }

    @Test
    void anotherVersionIsRefused() throws IOException {
        long version = Arrays.stream(Fillet.version().split("\\."))
                .mapToLong(Long::parseLong)
                .reduce(0, (high, part) -> 1000 * high + part);
        assertEquals(version, Transport.VERSION);
        for (Object object : List.of(M, LCP, ImplicitMap.cube(), Options.defaults(), Fillet.solve(LCP))) {
            byte[] older = replace(bytes(object), version, version - 1);
            assertThrows(InvalidClassException.class, () -> read(older));
        }
    }

    @Test
    void aDamagedMatrixIsRefused() throws IOException {
        byte[] damaged = replace(bytes(M), Double.doubleToLongBits(-1), Double.doubleToLongBits(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> read(damaged));
    }

    private static byte[] replace(byte[] bytes, long old, long replacement) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int at = 0;
        while (buffer.getLong(at) != old) {
            at++;
        }
        return buffer.putLong(at, replacement).array();
    }
}
