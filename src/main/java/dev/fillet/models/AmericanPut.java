package dev.fillet.models;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.PreparedSolver;
import dev.fillet.Problem;
import dev.fillet.Solution;
import java.util.function.Function;

/**
 * An immutable American put, priced by finite differences with one complementarity problem for each time step. Rates
 * are yearly and continuously compounded. Get one from {@link Models#americanPut()} or {@link Models#hestonPut()}.
 */
public final class AmericanPut {
    /** Cubic interpolation needs four nodes, and the strike one on either side. */
    private static final int MIN_GRID = 5;

    private final Market market;
    private final int grid;
    private final int steps;

    AmericanPut(Market market, int grid, int steps) {
        Rows.checkAtLeast(MIN_GRID, grid);
        Rows.checkSize(PutGrid.STENCIL, grid, market.heston() == null ? 1 : grid);
        if (steps < 1) {
            throw new IllegalArgumentException("the number of time steps is " + steps + " but must be at least 1");
        }
        this.market = market;
        this.grid = grid;
        this.steps = steps;
    }

    public AmericanPut withStrike(double strike) {
        return with(strike, market.maturity(), market.rate(), market.dividendYield(), market.volatility());
    }

    public AmericanPut withMaturity(double years) {
        return with(market.strike(), years, market.rate(), market.dividendYield(), market.volatility());
    }

    public AmericanPut withRate(double rate) {
        return with(market.strike(), market.maturity(), rate, market.dividendYield(), market.volatility());
    }

    public AmericanPut withDividendYield(double dividendYield) {
        return with(market.strike(), market.maturity(), market.rate(), dividendYield, market.volatility());
    }

    /** Sets the volatility; under Heston's model today's, which is √v₀. */
    public AmericanPut withVolatility(double volatility) {
        return with(market.strike(), market.maturity(), market.rate(), market.dividendYield(), volatility);
    }

    /** Lets the variance follow dv = κ(θ − v)dt + ξ√v dW, where dW has the correlation ρ with the asset's noise. */
    public AmericanPut withHeston(double kappa, double theta, double xi, double rho) {
        Market.Heston heston = new Market.Heston(kappa, theta, xi, rho);
        return new AmericanPut(
                new Market(
                        market.strike(),
                        market.maturity(),
                        market.rate(),
                        market.dividendYield(),
                        market.volatility(),
                        heston),
                grid,
                steps);
    }

    /** Sets the number of nodes along the asset's price, and under Heston's model along the variance too. */
    public AmericanPut withGrid(int p) {
        return new AmericanPut(market, p, steps);
    }

    public AmericanPut withSteps(int timeSteps) {
        return new AmericanPut(market, grid, timeSteps);
    }

    public double strike() {
        return market.strike();
    }

    public int grid() {
        return grid;
    }

    public int steps() {
        return steps;
    }

    /** Prices the put on one prepared solver. The options' limits apply to each time step. */
    public PutPrices price(Options options) {
        try (PreparedSolver solver = Fillet.prepare(options)) {
            return priceWith(solver::solve);
        }
    }

    /**
     * Prices the put by handing each time step to a solver, such as {@code Fillet::solve}. Stops at the first step that
     * is not solved.
     */
    public PutPrices priceWith(Function<Problem, Solution> solver) {
        PutGrid space = new PutGrid(market, grid);
        TimeStepper stepper = new TimeStepper(space, market.maturity(), steps);
        for (int step = 1; ; step++) {
            Problem problem = stepper.next();
            Solution solution = solver.apply(problem);
            if (step == steps || !solution.isSolved()) {
                return new PutPrices(space, problem, solution, step);
            }
            stepper.accept(solution.z());
        }
    }

    private AmericanPut with(double strike, double maturity, double rate, double dividendYield, double volatility) {
        return new AmericanPut(
                new Market(strike, maturity, rate, dividendYield, volatility, market.heston()), grid, steps);
    }
}
