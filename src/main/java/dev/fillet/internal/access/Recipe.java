package dev.fillet.internal.access;

import java.io.Serializable;

/** The call that made an object. It is serialized in the object's place, and made again on arrival. */
public interface Recipe<T> extends Serializable {
    T make();

    /** Returns what {@code writeReplace} should. */
    default Serializable proxy() {
        return new Parcel(this);
    }

    /** Not a record, since the version of a record is not compared. */
    final class Parcel implements Serializable {
        private static final long serialVersionUID = Transport.VERSION;

        private final Recipe<?> recipe;

        private Parcel(Recipe<?> recipe) {
            this.recipe = recipe;
        }

        private Object readResolve() {
            return recipe.make();
        }
    }
}
