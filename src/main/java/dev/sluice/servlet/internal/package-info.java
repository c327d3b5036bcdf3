/** Ties Sluice's life to that of the web application that has it among its libraries. */
@NullMarked
package dev.sluice.servlet.internal;

import org.jspecify.annotations.NullMarked;
