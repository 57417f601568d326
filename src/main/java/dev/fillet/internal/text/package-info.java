/** Numbers, tables and users' words as text. Not part of the API. */
@NullMarked
package dev.fillet.internal.text;

import org.jspecify.annotations.NullMarked;
