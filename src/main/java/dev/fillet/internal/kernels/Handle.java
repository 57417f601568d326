package dev.fillet.internal.kernels;

/**
 * Lets a public immutable type hand its content to the other packages without a copy or a public accessor.
 *
 * @param <T> the internal representation
 */
public abstract class Handle<T> {
    final T content;

    protected Handle(T content) {
        this.content = content;
    }
}
