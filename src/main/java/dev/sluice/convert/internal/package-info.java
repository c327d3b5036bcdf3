/** Converts the configs of other libraries. Only the command line knows it. */
@NullMarked
package dev.sluice.convert.internal;

import org.jspecify.annotations.NullMarked;
