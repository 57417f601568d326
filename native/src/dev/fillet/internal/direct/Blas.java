package dev.fillet.internal.direct;

/**
 * Routines of LAPACK, with their own names and order of arguments. Matrices lie by columns, and aAt and bAt are offsets.
 * A factorization returns 0, or its first bad pivot counted from 1. Any number of threads may call at once.
 */
public interface Blas {
    int dpotrf(String uplo, int n, double[] a, int aAt, int lda);

    int dpotri(String uplo, int n, double[] a, int aAt, int lda);

    void dpotrs(String uplo, int n, int nrhs, double[] a, int aAt, int lda, double[] b, int bAt, int ldb);

    int dgetrf(int m, int n, double[] a, int aAt, int lda, int[] pivots);

    void dgetrs(
            String trans, int n, int nrhs, double[] a, int aAt, int lda, int[] pivots, double[] b, int bAt, int ldb);

    int dpbtrf(String uplo, int n, int kd, double[] ab, int ldab);

    void dpbtrs(String uplo, int n, int kd, double[] ab, int ldab, double[] b);

    int dgbtrf(int n, int kl, int ku, double[] ab, int ldab, int[] pivots);

    void dgbtrs(String trans, int n, int kl, int ku, double[] ab, int ldab, int[] pivots, double[] b);

    /** Runs a call of OpenBLAS on a matrix of so many rows, while a work buffer is set aside for it. */
    interface Guard {
        void run(int rows, Runnable call);
    }
}
