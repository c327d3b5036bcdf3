/**
 * Programs that run on a released jar and on the current one alike. They may use only the API of
 * the oldest release, and no test class outside this package.
 */
package dev.sluice.release.program;
