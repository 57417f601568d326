package dev.fillet;

import dev.fillet.internal.access.Recipe;
import dev.fillet.internal.access.Transport;
import dev.fillet.internal.kernels.Kernels.Elementary;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.maps.Formula;
import dev.fillet.internal.maps.MapParts;
import dev.fillet.internal.maps.RowMap;
import dev.fillet.internal.maps.ScalarMap;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The map m that bounds z from below. It is NaN outside its domain, where a trial step is shortened, and −∞ in a row
 * that it leaves unbounded.
 *
 * <p>Your functions are called on the thread that solves, at any z, and during one solve must give the same result
 * for the same z. What they throw reaches the caller of the solve.
 */
public final class ImplicitMap implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final transient MapParts parts;
    private final String description;
    private final Recipe<ImplicitMap> recipe;

    /** A function of a row, counted from 0, and of that row's z. */
    @FunctionalInterface
    public interface RowFunction {
        double apply(int row, double z);
    }

    private ImplicitMap(MapParts parts, String description, Recipe<ImplicitMap> recipe) {
        this.parts = parts;
        this.description = description;
        this.recipe = recipe;
    }

    private static ImplicitMap of(RowMap map, String description, Recipe<ImplicitMap> recipe) {
        return new ImplicitMap(new MapParts(map, List.of(), MapParts.ANY_SIZE), description, recipe);
    }

    private static ImplicitMap of(CoupledMap map, int size, String description, Recipe<ImplicitMap> recipe) {
        return new ImplicitMap(new MapParts(null, List.of(map), size), description, recipe);
    }

    private static ImplicitMap elementary(String formula, Elementary kernel, Recipe<ImplicitMap> recipe) {
        return of(new ScalarMap.WithKernel(Formula.parse(formula), kernel), formula, recipe);
    }

    /** Returns m = 0, which makes the problem a linear complementarity problem. */
    public static ImplicitMap zero() {
        return formula("0");
    }

    /** Returns mᵢ = √zᵢ. */
    public static ImplicitMap sqrt() {
        return elementary("sqrt(z)", Elementary.SQRT, ImplicitMap::sqrt);
    }

    /** Returns mᵢ = atan zᵢ. */
    public static ImplicitMap atan() {
        return elementary("atan(z)", Elementary.ATAN, ImplicitMap::atan);
    }

    /** Returns mᵢ = zᵢ³. */
    public static ImplicitMap cube() {
        return elementary("z^3", Elementary.CUBE, ImplicitMap::cube);
    }

    /**
     * Returns a pointwise map with its exact derivative. The formula holds numbers, {@code z}, {@code + - * / ^},
     * brackets, and sqrt, exp, log, sin, cos, tanh, atan, abs, min and max. It can never run code.
     *
     * @throws IllegalArgumentException with the position and the cause, if the text is no such formula
     */
    public static ImplicitMap formula(String text) {
        return of(Formula.parse(text), text, () -> formula(text));
    }

    /**
     * Returns a formula with named vectors, as in {@code formula("a * sqrt(z)", Map.of("a", a))}. In row i a name stands
     * for its vector's element i. Elements may be infinite, so that m is −∞ in a row without a bound.
     *
     * @throws IllegalArgumentException also if a parameter is not used, holds NaN, or differs from another in length
     */
    public static ImplicitMap formula(String text, Map<String, double[]> parameters) {
        TreeMap<String, double[]> copies = new TreeMap<>(parameters);
        copies.replaceAll((name, values) -> values.clone());
        int size = copies.isEmpty() ? MapParts.ANY_SIZE : copies.firstEntry().getValue().length;
        copies.forEach((name, values) -> {
            Checks.length("the parameter " + name, values, size);
            for (int i = 0; i < size; i++) {
                if (Double.isNaN(values[i])) {
                    throw new IllegalArgumentException("the parameter " + name + " is NaN in row " + (i + 1));
                }
            }
        });
        return new ImplicitMap(
                new MapParts(Formula.parse(text, copies), List.of(), size), text, () -> formula(text, copies));
    }

    /** Returns mᵢ = function(zᵢ), with a derivative from finite differences. */
    public static ImplicitMap pointwise(DoubleUnaryOperator function) {
        return of(
                ScalarMap.Lambda.withDifferences(Objects.requireNonNull(function, "function")),
                "a pointwise function",
                () -> pointwise(function));
    }

    /** Returns mᵢ = function(zᵢ). */
    public static ImplicitMap pointwise(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        Objects.requireNonNull(function, "function");
        Objects.requireNonNull(derivative, "derivative");
        return of(
                new ScalarMap.Lambda(function, derivative),
                "a pointwise function",
                () -> pointwise(function, derivative));
    }

    /** Returns mᵢ = function(i, zᵢ), with a derivative from finite differences. */
    public static ImplicitMap perRow(RowFunction function) {
        Objects.requireNonNull(function, "function");
        RowMap map = row -> ScalarMap.Lambda.withDifferences(z -> function.apply(row, z));
        return of(map, "a function for each row", () -> perRow(function));
    }

    /** Returns mᵢ = function(i, zᵢ). */
    public static ImplicitMap perRow(RowFunction function, RowFunction derivative) {
        Objects.requireNonNull(function, "function");
        Objects.requireNonNull(derivative, "derivative");
        RowMap map = row -> new ScalarMap.Lambda(z -> function.apply(row, z), z -> derivative.apply(row, z));
        return of(map, "a function for each row", () -> perRow(function, derivative));
    }

    /** Returns m = Bz + c. An offset of −∞ leaves its row unbounded. */
    public static ImplicitMap affine(SparseMatrix matrix, double[] offset) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    "the map's matrix is " + matrix.rows() + " x " + matrix.columns() + " but must be square");
        }
        double[] copy = Checks.finiteOr(Double.NEGATIVE_INFINITY, "the map's offset", offset, matrix.rows());
        return of(
                new CoupledMap.Affine(Shared.CSR.of(matrix), copy), copy.length, "Bz + c", () -> affine(matrix, copy));
    }

    /** Returns the row by row maximum of one or more maps. */
    public static ImplicitMap max(ImplicitMap... maps) {
        if (maps.length == 0) {
            throw new IllegalArgumentException("a maximum needs at least one map");
        }
        MapParts merged = MapParts.NONE;
        StringJoiner description = new StringJoiner(", ", "max(", ")");
        for (ImplicitMap map : maps) {
            merged = merged.max(map.parts);
            description.add(map.description);
        }
        ImplicitMap[] copy = maps.clone();
        return new ImplicitMap(merged, description.toString(), () -> max(copy));
    }

    /**
     * Returns a map whose rows may depend on all of z.
     *
     * @param jacobian gives m′(z), or at a kink that of any piece that meets there; its pattern may change with z
     */
    public static ImplicitMap coupled(UnaryOperator<double[]> values, Function<double[], SparseMatrix> jacobian) {
        Objects.requireNonNull(values, "values");
        Objects.requireNonNull(jacobian, "jacobian");
        CoupledMap map = new CoupledMap.Callback(
                "the map",
                values,
                z -> Shared.CSR.of(Objects.requireNonNull(jacobian.apply(z), "the map's Jacobian is null")));
        return of(map, MapParts.ANY_SIZE, "a coupled function", () -> coupled(values, jacobian));
    }

    /** Returns a coupled map without a Jacobian. It is evaluated about once in each outer step. */
    public static ImplicitMap fromValues(UnaryOperator<double[]> values) {
        CoupledMap map = new CoupledMap.Callback("the map", Objects.requireNonNull(values, "values"), null);
        return of(map, MapParts.ANY_SIZE, "a function given by values", () -> fromValues(values));
    }

    /** Returns m(z) in a new array. */
    public double[] apply(double[] z) {
        parts.checkSize(z.length, "z");
        return parts.whole().values(z);
    }

    /**
     * Compares the Jacobian at z with finite differences, entry by entry. This evaluates the map twice for each unknown,
     * so use a small instance.
     *
     * @throws IllegalArgumentException if the map has no Jacobian, or is undefined at z
     */
    public DerivativeCheck checkDerivative(double[] z) {
        parts.checkSize(z.length, "z");
        return DerivativeCheck.of("the map", parts.whole(), Checks.finite("z", z, z.length));
    }

    private Object writeReplace() {
        return recipe.proxy();
    }

    MapParts parts() {
        return parts;
    }

    /** Returns the formula, if the map has one, or else a few words. */
    @Override
    public String toString() {
        return description;
    }
}
