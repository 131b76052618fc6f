/** The GraalVM plugin. It needs {@code org.graalvm.polyglot:polyglot} on the class path. */
package ngk.polyglot;
