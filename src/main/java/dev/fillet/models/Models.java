package dev.fillet.models;

/**
 * Builds the models. Throughout, {@code p} is the number of unknowns along each side of the grid, and T is the
 * five-point matrix (4, −1) on it. A size that is too small, or too large for a matrix, raises an
 * {@link IllegalArgumentException}.
 */
public final class Models {
    private static final double STEEL_POISSON = 0.3;

    private Models() {}

    /**
     * Returns Example 4.1, 4.2, 4.3 or 4.4 of Guo, Li and Luo (doi 10.4236/ajcm.2022.122011). Quantities:
     * {@code sum_z}, {@code first_z}.
     *
     * @param example 1 to 4
     */
    public static Model paper(int example, int p) {
        return PaperExamples.build(example, p);
    }

    /**
     * Returns a membrane over a ball on (−2, 2)², the problem of PETSc's SNES tutorial ex9. Quantity:
     * {@code max_error}, against the exact solution of the continuous problem.
     */
    public static Model obstacle(int p) {
        return Obstacles.ball(p);
    }

    /** Returns a radial obstacle problem on (−1, 1)³ with p³ unknowns. Quantity: {@code max_error}. */
    public static Model obstacle3d(int p) {
        return Obstacles.cube(p);
    }

    /** Returns an upwinded convection-diffusion obstacle problem in a rotating flow. Quantity: {@code sum_z}. */
    public static Model drift(int p) {
        return Obstacles.drift(p);
    }

    /**
     * Returns an obstacle problem in linear finite elements on an irregular triangle mesh, with shuffled rows and an
     * inclusion 1000 times as stiff as the rest. The same p gives the same mesh. Quantity: {@code objective}.
     */
    public static Model mesh(int p) {
        return TriangleMesh.build(p);
    }

    /** Returns the elastic-plastic torsion problem of COPS, bounded on both sides. Quantity: {@code objective}. */
    public static Model torsion(int p) {
        return Mechanics.torsion(p);
    }

    /** Returns {@code bearing(p, p, 0.1)}. */
    public static Model bearing(int p) {
        return bearing(p, p, 0.1);
    }

    /**
     * Returns the journal bearing of MINPACK-2. Quantities: {@code objective}, {@code max_pressure}.
     *
     * @param eccentricity at least 0 and below 1
     */
    public static Model bearing(int nx, int ny, double eccentricity) {
        return Mechanics.bearing(nx, ny, eccentricity);
    }

    /**
     * Returns a plate over a rippled dome, with z the gap between them. M = T² is positive definite but not an
     * M-matrix. Quantity: {@code objective}.
     */
    public static Model plate(int p) {
        return Mechanics.plate(p);
    }

    /** Returns {@code contact2d(cells, 0.3)}. */
    public static Model contact2d(int cells) {
        return contact2d(cells, STEEL_POISSON);
    }

    /**
     * Returns a unit square of linear triangles in plane strain, with E = 1. Its top is clamped and moved down by 0.02,
     * and its bottom meets a rigid punch that lies r²/4 below it. z holds the displacements, node by node. Quantities:
     * {@code total_force}, {@code contact_area}, {@code objective}.
     *
     * @param cells the number of cells along each side
     * @param poisson Poisson's ratio, above −1 and below 0.5
     */
    public static Model contact2d(int cells, double poisson) {
        return ElasticBlock.build(2, cells, poisson);
    }

    /** Returns {@code contact3d(cells, 0.3)}. */
    public static Model contact3d(int cells) {
        return contact3d(cells, STEEL_POISSON);
    }

    /** Returns the problem of {@link #contact2d(int, double)} for a unit cube of trilinear hexahedra. */
    public static Model contact3d(int cells, double poisson) {
        return ElasticBlock.build(3, cells, poisson);
    }

    /**
     * Returns a rigid ball of radius 1, pressed 0.49 deep into a half-space with E* = 1. z is the pressure on p × p
     * cells of (−1, 1)², and M is dense. Quantities: {@code total_force}, {@code contact_area}.
     */
    public static Model hertz(int p) {
        return HalfSpace.hertz(p);
    }

    /**
     * Returns {@link #contact2d(int, double)} with friction on the punch, and with the top also moved along the first axis.
     * Quantities: {@code total_force}, {@code contact_area}, {@code friction_force}, {@code stick_area}.
     */
    public static Model contact2d(int cells, double poisson, double mu, double shift) {
        return ElasticBlock.sheared(2, cells, poisson, mu, shift);
    }

    /** Returns the same for the cube. */
    public static Model contact3d(int cells, double poisson, double mu, double shift) {
        return ElasticBlock.sheared(3, cells, poisson, mu, shift);
    }

    /**
     * Returns Cattaneo and Mindlin's partial slip: a ball of radius 1 is pressed 0.01 deep into a half-space of the same
     * material, with E* = 1 and ν = 0, and then shifted. z holds the pressure and two shear stresses on each of p × p cells
     * of (−0.125, 0.125)². Quantities: {@code total_force}, {@code contact_area}, {@code friction_force}, {@code stick_area}.
     */
    public static Model cattaneo(int p, double mu, double shift) {
        return HalfSpace.cattaneo(p, mu, shift);
    }

    /**
     * Returns a time step of 0.01 for a unit cube of mass 1, at rest on its four corners on a rough slope, with g = 9.81.
     * z holds its six velocities, and then three impulses for each corner. Quantities: {@code normal_impulse} and {@code
     * friction_impulse} from the ground, and {@code max_slip}.
     */
    public static Model incline(double degrees, double mu) {
        return RigidBodies.incline(degrees, mu);
    }

    /**
     * Returns such a time step for a dry wall, with as many bricks in a course as it has courses. Each is pushed along the
     * wall by a share of its weight, which grows to 0.6 at the top. The quantities are those of {@link #incline}.
     */
    public static Model brickWall(int courses, double mu) {
        return RigidBodies.wall(courses, mu);
    }

    /**
     * Returns a soap film over a ball on (−2, 2)², in linear elements: F is the gradient of the area. Quantity:
     * {@code max_error}.
     */
    public static Model soapFilm(int p) {
        return NonlinearModels.soapFilm(p);
    }

    /**
     * Returns Bueler's steady ice dome of radius 750 km, with z = (H / 3600 m)^(8/3) for the thickness H. F is the
     * 4-Laplacian. Quantities: {@code centre_thickness} in metres, {@code volume} in millions of km³.
     */
    public static Model iceSheet(int p) {
        return NonlinearModels.iceSheet(p);
    }

    /**
     * Returns Wardrop's traffic equilibrium on p × p junctions with p destinations, which has p²(5p − 4) unknowns. A
     * link's time grows with the fourth power of its flow. The same p gives the same roads. Quantities:
     * {@code total_time} of all trips, and {@code max_load}, the largest flow over a link's capacity.
     */
    public static Model traffic(int p) {
        return RoadGrid.build(p);
    }

    /**
     * Returns the impulse control of a Brownian motion on n nodes of [−6, 6], with z = −V. Quantities:
     * {@code value_at_0}, {@code action_boundary}, {@code jump_target}.
     */
    public static Model impulseControl(int n) {
        return ImpulseControl.build(n);
    }

    /**
     * Returns the impulse control of the stocks of two goods on a p × p grid, with z = −V. An order has a fixed cost and
     * raises both stocks at will. Quantities: {@code least_cost}, and {@code ordering_share} of the nodes.
     */
    public static Model inventory(int p) {
        return Inventory.build(p);
    }

    /**
     * Returns the thermoforming of a sheet on the unit square, with 2p² unknowns: its height, and then the temperature of
     * the mould, which bounds it from above and grows as it warms. It is nonlinear. Quantities: {@code max_height},
     * {@code mean_temperature}, {@code contact_area}.
     */
    public static Model thermoforming(int p) {
        return Thermoforming.build(p);
    }

    /** Returns optimal switching among three modes on the unit square, with 3p² unknowns. Quantity: {@code sum_z}. */
    public static Model switching(int p) {
        return AffineModels.switching(p);
    }

    /** Returns a membrane on an obstacle whose height follows the neighbouring nodes. Quantity: {@code sum_z}. */
    public static Model compliantObstacle(int p) {
        return AffineModels.compliantObstacle(p);
    }

    /** Returns a Black–Scholes put: strike 100, one year, rate and dividend yield 0.05, volatility 0.25. */
    public static AmericanPut americanPut() {
        return new AmericanPut(new Market(100, 1, 0.05, 0.05, 0.25, null), 2000, 400);
    }

    /**
     * Returns Ikonen and Toivanen's Heston put: strike 10, a quarter of a year, rate 0.1, no dividend, volatility 0.25
     * today, and {@code withHeston(5, 0.16, 0.9, 0.1)}.
     */
    public static AmericanPut hestonPut() {
        return new AmericanPut(new Market(10, 0.25, 0.1, 0, 0.25, new Market.Heston(5, 0.16, 0.9, 0.1)), 100, 50);
    }
}
