/** The engine. Nothing in this package or below it is offered to users. */
@NullMarked
package dev.sluice.internal;

import org.jspecify.annotations.NullMarked;
