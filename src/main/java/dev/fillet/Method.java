package dev.fillet;

/** How to solve. All methods answer to one verdict. The paper is doi 10.4236/ajcm.2022.122011. */
public enum Method {
    /** Chooses its route from the problem: the fastest and the surest. */
    AUTO,
    /** The paper's smoothing modulus-based Newton method: one solve with each factorization. */
    SMN,
    /** The modified method: two solves with each factorization. */
    MSMN,
    /** SM(m+1): m + 1 solves with each factorization. */
    SM,
    /** The paper's Algorithm 1: a fixed-point iteration on one factorization. */
    MODULUS,
    /** Accelerated modulus-based SOR sweeps, which need a positive diagonal. */
    AMSOR
}
