/** Sluice as the logging of a Dropwizard 4 or 5 service. */
@NullMarked
package dev.sluice.dropwizard;

import org.jspecify.annotations.NullMarked;
