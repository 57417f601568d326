package dev.fillet.internal.diagnosis;

import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.maps.MapParts;
import java.util.List;

/**
 * F, or a piece of a map, with its Jacobian if it has one.
 *
 * @param byPattern whether the Jacobian comes from differences, so that only its pattern can be wrong
 */
public record UserCode(String name, CoupledMap function, boolean byPattern) {
    /** Returns the pieces of a map, but for the affine ones, in which nothing can be wrong. */
    public static List<UserCode> piecesOf(String name, MapParts map) {
        return map.whole().pieces().stream()
                .filter(piece -> !(piece instanceof CoupledMap.Affine))
                .map(piece -> new UserCode(name, piece, false))
                .toList();
    }
}
