/** A step of the build. It is not part of the jar. */
package ngk.build;
