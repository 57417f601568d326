package dev.fillet.internal.access;

/** Java serialization carries objects between JVMs that run the same version of Fillet. It is no file format. */
public final class Transport {
    /** The version, with three digits for each part. As every serialVersionUID, it makes other versions refuse. */
    public static final long VERSION = 3_000;

    private Transport() {}
}
