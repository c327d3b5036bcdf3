/**
 * The command line. Its commands and flags are promised; its classes are not meant to be called.
 */
@NullMarked
package dev.sluice.cli;

import org.jspecify.annotations.NullMarked;
