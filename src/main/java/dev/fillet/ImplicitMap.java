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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A map m that bounds z from {@linkplain Problem#withMap below} or from {@linkplain Problem#withUpperMap above}. It is
 * NaN outside its domain, where a trial step is shortened. In a row that it leaves unbounded it is −∞, or from above +∞.
 *
 * <p>Your functions are called on the thread that solves, at any z, and during one solve must give the same result
 * for the same z. What they throw reaches the caller of the solve.
 */
public final class ImplicitMap implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final transient MapParts parts;

    /** The parts of y → −m(−y), which is the bound from below on −z if m is the bound from above on z. */
    private final transient MapParts reflectedParts;

    private final String description;
    private final Recipe<ImplicitMap> recipe;

    /** A function of a row, counted from 0, and of that row's z. */
    @FunctionalInterface
    public interface RowFunction {
        double apply(int row, double z);
    }

    private ImplicitMap(MapParts parts, String description, Recipe<ImplicitMap> recipe) {
        this(parts, parts.reflected(), description, recipe);
    }

    private ImplicitMap(MapParts parts, MapParts reflectedParts, String description, Recipe<ImplicitMap> recipe) {
        this.parts = parts;
        this.reflectedParts = reflectedParts;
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
        copies.forEach((name, values) -> Checks.notNaN("the parameter " + name, values, size));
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

    /** Returns m = Bz + c. An offset of −∞ leaves its row unbounded from below, and one of +∞ from above. */
    public static ImplicitMap affine(SparseMatrix matrix, double[] offset) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    "the map's matrix is " + matrix.rows() + " x " + matrix.columns() + " but must be square");
        }
        double[] copy = Checks.notNaN("the map's offset", offset, matrix.rows());
        return of(
                new CoupledMap.Affine(Shared.CSR.of(matrix), copy), copy.length, "Bz + c", () -> affine(matrix, copy));
    }

    /** Returns the row by row maximum of one or more maps. */
    public static ImplicitMap max(ImplicitMap... maps) {
        ImplicitMap[] copy = maps.clone();
        return new ImplicitMap(largest(copy, map -> map.parts, "maximum"), describe("max", copy), () -> max(copy));
    }

    /** Returns the row by row minimum of one or more maps. From above it is what {@link #max} is from below. */
    public static ImplicitMap min(ImplicitMap... maps) {
        ImplicitMap[] copy = maps.clone();
        MapParts reflected = largest(copy, map -> map.reflectedParts, "minimum");
        return new ImplicitMap(reflected.reflected(), reflected, describe("min", copy), () -> min(copy));
    }

    private static MapParts largest(ImplicitMap[] maps, Function<ImplicitMap, MapParts> partsOf, String kind) {
        if (maps.length == 0) {
            throw new IllegalArgumentException("a " + kind + " needs at least one map");
        }
        return Arrays.stream(maps).map(partsOf).reduce(MapParts.NONE, (all, next) -> all.max(next, kind));
    }

    private static String describe(String function, ImplicitMap[] maps) {
        return Arrays.stream(maps).map(map -> map.description).collect(Collectors.joining(", ", function + "(", ")"));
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

    /** Returns a coupled map without a Jacobian. Newton steps take their products from differences of its values. */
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

    MapParts reflectedParts() {
        return reflectedParts;
    }

    /** Returns the formula, if the map has one, or else a few words. */
    @Override
    public String toString() {
        return description;
    }
}
