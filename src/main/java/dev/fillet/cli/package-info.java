/** The {@code fillet} command. Its flags, JSON keys and exit codes are its interface; its classes are not. */
@NullMarked
package dev.fillet.cli;

import org.jspecify.annotations.NullMarked;
