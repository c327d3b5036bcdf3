/** The parts of a block that are the engine's own, rather than some factory's. */
@NullMarked
package dev.sluice.config.internal.model;

import org.jspecify.annotations.NullMarked;
