package dev.fillet.internal.diagnosis;

import dev.fillet.internal.maps.CoupledMap;

/**
 * F, or a piece of a map, with its Jacobian.
 *
 * @param byPattern whether the Jacobian comes from differences, so that only its pattern can be wrong
 */
public record UserCode(String name, CoupledMap function, boolean byPattern) {}
