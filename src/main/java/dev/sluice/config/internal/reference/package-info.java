/**
 * What every type and option is, read from the factories themselves, for the {@code types} and
 * {@code schema} commands and the reference page.
 */
@NullMarked
package dev.sluice.config.internal.reference;

import org.jspecify.annotations.NullMarked;
