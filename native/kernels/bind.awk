# Writes the JNI functions for a file of kernels. The file names its Java class in a line "// Java: a.b.Class", and each
# "KERNEL type name(parameters) {" becomes that class's native instance method. A pointer is a Java array. The call
# throws unless 0 <= from <= to, and an array marked HOLDS(n) has n elements; one marked MAY_HOLD(n) may also be null.
function java_type(type) {
    sub(/^const /, "", type)
    return type == "void" ? "void" : type == "bool" ? "jboolean" : type == "int8_t" ? "jbyte" : "j" type
}

function bind(head,    result, name, count, parameters, p, words, last, variable, type, declared, passed, measures, pins, unpins, given, symbol, mark, checks) {
    sub(/^KERNEL /, "", head)
    result = head; sub(/ .*/, "", result)
    name = head; sub(/\(.*/, "", name); sub(/.* /, "", name)
    sub(/^[^(]*\( */, "", head); sub(/\) *\{.*/, "", head); gsub(/restrict /, "", head)
    count = split(head, parameters, / *, */)
    for (p = 1; p <= count; p++) {
        mark = ""
        if (match(parameters[p], / +(MAY_HOLD|HOLDS)\(/)) {
            mark = substr(parameters[p], RSTART + RLENGTH); sub(/\)$/, "", mark)
            mark = mark ", " (parameters[p] ~ /MAY_HOLD/ ? "true" : "false")
            parameters[p] = substr(parameters[p], 1, RSTART - 1)
        }
        last = split(parameters[p], words, /[ *]+/)
        variable = words[last]; type = words[last - 1]
        if (mark != "") checks = checks " && holds(env, " variable ", " mark ")"
        if (variable == "to") checks = checks " && 0 <= from && from <= to"
        passed = passed ", " variable
        if (parameters[p] ~ /\*/) {
            declared = declared ", jarray " variable
            pins = pins "  void *" variable "_data = PIN(env, " variable ", &pinned);\n"
            measures = measures "  NOTE_BYTES(env, " variable ", " type ")\n"
            unpins = "  UNPIN(env, " variable ", " variable "_data, " (words[1] == "const" ? "JNI_ABORT" : "0") ");\n" unpins
            given = given ", " variable "_data"
        } else {
            declared = declared ", " java_type(type) " " variable
            given = given ", " variable
        }
    }
    symbol = class "_" name
    printf "#ifdef INSTRUCTION_SET\n%s VARIANT(%s)(JNIEnv *env%s) {\n", java_type(result), symbol, declared
    printf "%s  bool pinned = admit(env, true%s, \"%s\");\n%s", measures, checks, name " was given a range beyond its arrays", pins
    if (result == "void") printf "  if (pinned) %s(%s);\n%s}\n", name, substr(given, 3), unpins
    else printf "  %s returned = pinned ? %s(%s) : 0;\n%s  return returned;\n}\n", result, name, substr(given, 3), unpins
    printf "#else\n%s ALL_VARIANTS(%s, (JNIEnv *env%s));\n", java_type(result), symbol, declared
    printf "JNIEXPORT %s Java_%s(JNIEnv *env, jobject self%s) {\n", java_type(result), symbol, declared
    printf "  return BEST_VARIANT(%s)(env%s);\n}\n#endif\n", symbol, passed
}

FNR == 1 { printf "#include \"dispatch.h\"\n#ifdef INSTRUCTION_SET\n#include \"%s\"\n#endif\n", FILENAME }
/^\/\/ Java: / { class = $3; gsub(/\./, "_", class) }
/^KERNEL / { head = ""; reading = 1 }
reading { head = head (head == "" ? "" : " ") $0 }
reading && /\{/ { reading = 0; bind(head) }
