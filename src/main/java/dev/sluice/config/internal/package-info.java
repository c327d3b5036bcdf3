/** The machinery of reading a config. Nothing in this package or below it is offered to users. */
@NullMarked
package dev.sluice.config.internal;

import org.jspecify.annotations.NullMarked;
