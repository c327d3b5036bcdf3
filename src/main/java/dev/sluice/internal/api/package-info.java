/** What the classes of the root package run on. */
@NullMarked
package dev.sluice.internal.api;

import org.jspecify.annotations.NullMarked;
