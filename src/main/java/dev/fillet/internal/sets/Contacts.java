package dev.fillet.internal.sets;

import java.util.Arrays;

/**
 * Which rows rub on which. All rows are laid out in blocks of one size: first a block for each contact, with its normal
 * row in front of its tangent rows, and then the other rows in their order. A place in a block is called a slot.
 */
public final class Contacts {
    /** For a tangent row the row that presses on it, and −1 for any other. */
    public final int[] normal;

    /** The coefficient of each tangent row. */
    public final double[] mu;

    /** Whether the tangent rows of a contact are bounded together, by a disc, or each by its own interval. */
    public final boolean isCone;

    /** Whether the forces are w and the motions z, or the other way round. */
    public final boolean isOnW;

    public final int count;
    public final int blockSize;

    /** The row in each slot, or −1 where a block has fewer rows than slots. */
    public final int[] rows;

    /** No tangent row may be a normal row too. The arrays are shared. */
    public Contacts(int[] normal, double[] mu, boolean isCone, boolean isOnW) {
        this.normal = normal;
        this.mu = mu;
        this.isCone = isCone;
        this.isOnW = isOnW;
        int[] tangents = new int[normal.length];
        int contacts = 0;
        int contactRows = 0;
        int mostTangents = 0;
        for (int row : normal) {
            if (row >= 0) {
                contacts += tangents[row] == 0 ? 1 : 0;
                contactRows++;
                mostTangents = Math.max(mostTangents, ++tangents[row]);
            }
        }
        count = contacts;
        blockSize = 1 + mostTangents;
        int otherBlocks = (normal.length - contacts - contactRows + mostTangents) / blockSize;
        rows = new int[Math.multiplyExact(contacts + otherBlocks, blockSize)];
        layOut(tangents);
    }

    private void layOut(int[] tangents) {
        Arrays.fill(rows, -1);
        int[] nextSlot = new int[normal.length];
        for (int i = 0, contact = 0, other = count * blockSize; i < normal.length; i++) {
            if (tangents[i] > 0) {
                rows[contact * blockSize] = i;
                nextSlot[i] = contact++ * blockSize + 1;
            } else if (normal[i] < 0) {
                rows[other++] = i;
            }
        }
        for (int i = 0; i < normal.length; i++) {
            if (normal[i] >= 0) {
                rows[nextSlot[normal[i]]++] = i;
            }
        }
    }

    public int blocks() {
        return rows.length / blockSize;
    }

    /** Returns the slot after the last one of the disc, or the interval, that begins in this one. */
    public int endOfDisc(int slot) {
        int end = slot + 1;
        while (isCone && end % blockSize != 0 && rows[end] >= 0) {
            end++;
        }
        return end;
    }

    /** Tells whether a disc may begin in this slot of the contact that begins in {@code first}. */
    public boolean hasTangent(int first, int slot) {
        return slot < first + blockSize && rows[slot] >= 0;
    }

    /** Returns the contacts among some rows, which hold all of a contact or none. */
    public Contacts among(int[] kept, int[] newNumber) {
        int[] newNormal = new int[kept.length];
        double[] newMu = new double[kept.length];
        for (int k = 0; k < kept.length; k++) {
            newNormal[k] = normal[kept[k]] < 0 ? -1 : newNumber[normal[kept[k]]];
            newMu[k] = mu[kept[k]];
        }
        return new Contacts(newNormal, newMu, isCone, isOnW);
    }
}
