/** Solves large sparse implicit complementarity problems. */
module dev.fillet {
    requires ch.randelshofer.fastdoubleparser;
    requires io.jhdf;
    requires org.bytedeco.javacpp;
    requires us.hebi.matlab.mat.mfl.core;

    // What jhdf and mfl need. They are automatic modules, and so cannot ask for it themselves.
    requires com.ning.compress.lzf;
    requires jdk.unsupported;
    requires org.apache.commons.lang3;
    requires org.lz4.java;
    requires org.slf4j;
    requires static info.picocli;
    requires static org.jspecify;

    exports dev.fillet;
    exports dev.fillet.cli;
    exports dev.fillet.io;
    exports dev.fillet.models;
    exports dev.fillet.report;
    exports dev.fillet.sparse;
}
