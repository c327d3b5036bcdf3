/** How Sluice fits into Dropwizard. Nothing in this package or below it is offered to users. */
@NullMarked
package dev.sluice.dropwizard.internal;

import org.jspecify.annotations.NullMarked;
