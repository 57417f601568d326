package dev.fillet.internal.maps;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A map as the maximum of its pointwise part and its coupled pieces.
 *
 * @param size the number of rows that an affine piece or a parameter requires, or {@link #ANY_SIZE}
 */
public record MapParts(@Nullable RowMap pointwise, List<CoupledMap> coupled, int size) {
    public static final int ANY_SIZE = -1;

    public static final MapParts NONE = new MapParts(null, List.of(), ANY_SIZE);

    /** Returns the maximum of this map and the other. The kind is what the user knows it as. */
    public MapParts max(MapParts other, String kind) {
        if (other.size != ANY_SIZE) {
            checkSize(other.size, "another piece of the " + kind);
        }
        RowMap merged = pointwise == null ? other.pointwise : pointwise;
        if (pointwise != null && other.pointwise != null) {
            merged = RowMap.larger(pointwise, other.pointwise);
        }
        List<CoupledMap> pieces = new ArrayList<>(coupled);
        pieces.addAll(other.coupled);
        return new MapParts(merged, List.copyOf(pieces), Math.max(size, other.size));
    }

    /**
     * Returns y → −m(−y), which bounds y = −z from below where m bounds z from above. It turns a maximum into a minimum,
     * which is one piece.
     */
    public MapParts reflected() {
        if (coupled.isEmpty()) {
            return new MapParts(pointwise == null ? null : pointwise.reflected(), coupled, size);
        }
        CoupledMap map = pointwise == null && coupled.size() == 1 ? coupled.get(0) : whole();
        return new MapParts(null, List.of(map.reflected()), size);
    }

    /** Returns the first row in which the offset of an affine piece is +∞, or −1. */
    public int firstInfiniteOffset() {
        return coupled.stream()
                .mapToInt(piece -> piece instanceof CoupledMap.Affine affine ? affine.firstInfiniteOffset() : -1)
                .filter(row -> row >= 0)
                .findFirst()
                .orElse(-1);
    }

    public void checkSize(int rows, String owner) {
        if (size != ANY_SIZE && size != rows) {
            String map = coupled.isEmpty()
                    ? "the map's parameters have " + size + " rows"
                    : "the map's matrix is " + size + " x " + size;
            throw new IllegalArgumentException(map + " but " + owner + " has " + rows + " rows");
        }
    }

    /** Returns the maximum of the coupled pieces, if there are any. */
    public @Nullable CoupledMap coupledPart() {
        if (coupled.isEmpty()) {
            return null;
        }
        return coupled.size() == 1 ? coupled.get(0) : new CoupledMap.Maximum(coupled);
    }

    /** Returns all parts as one map. */
    public CoupledMap whole() {
        List<CoupledMap> pieces = new ArrayList<>(coupled);
        if (pointwise != null) {
            pieces.add(new CoupledMap.Diagonal(pointwise));
        }
        return new CoupledMap.Maximum(pieces);
    }
}
