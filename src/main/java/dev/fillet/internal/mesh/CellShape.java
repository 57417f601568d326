package dev.fillet.internal.mesh;

import java.util.Arrays;

/** The kinds of cell, with their nodes in VTK's order. Those of second order are drawn by their corners. */
public enum CellShape {
    VERTEX(1, 1, false, "0"),
    LINE(3, 2, false, "01"),
    TRIANGLE(5, 3, false, "012"),
    QUADRILATERAL(9, 4, false, "0123"),
    QUADRATIC_TRIANGLE(22, 6, false, "012"),
    QUADRATIC_QUADRILATERAL(23, 8, false, "0123"),
    BIQUADRATIC_QUADRILATERAL(28, 9, false, "0123"),
    TETRAHEDRON(10, 4, true, "012 013 023 123"),
    PYRAMID(14, 5, true, "0123 014 124 234 304"),
    WEDGE(13, 6, true, "012 345 0143 1254 2035"),
    HEXAHEDRON(12, 8, true, "0123 4567 0154 1265 2376 3047"),
    QUADRATIC_TETRAHEDRON(24, 10, true, "012 013 023 123"),
    QUADRATIC_HEXAHEDRON(25, 20, true, "0123 4567 0154 1265 2376 3047"),
    TRIQUADRATIC_HEXAHEDRON(29, 27, true, "0123 4567 0154 1265 2376 3047");

    private static final CellShape[] ALL = values();

    final int vtkType;
    private final int nodes;
    private final boolean solid;
    private final String faces;

    CellShape(int vtkType, int nodes, boolean solid, String faces) {
        this.vtkType = vtkType;
        this.nodes = nodes;
        this.solid = solid;
        this.faces = faces;
    }

    /** In space a solid is preferred to a surface with as many nodes. */
    static CellShape of(int nodes, boolean inSpace) {
        for (int k = ALL.length - 1; k >= 0; k--) {
            if (ALL[k].nodes == nodes && (inSpace || !ALL[k].solid)) {
                return ALL[k];
            }
        }
        throw new IllegalArgumentException("no kind of cell " + (inSpace ? "in space" : "in the plane") + " has "
                + nodes + " nodes; give a row of nodes for each cell");
    }

    /** Returns the places within the cell of each face's corners. */
    public int[][] faces() {
        return Arrays.stream(faces.split(" ", -1))
                .map(face -> face.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
    }
}
