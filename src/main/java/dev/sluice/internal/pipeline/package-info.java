/**
 * Running appenders: the way of an event through one, the links between them, and their start and
 * stop.
 */
@NullMarked
package dev.sluice.internal.pipeline;

import org.jspecify.annotations.NullMarked;
