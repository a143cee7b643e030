/*
 * A project as PLCopen XML, version 2.01. Nothing needs escaping: attributes hold identifiers,
 * numbers and addresses, remarks have no markup, and no code has `]]>`.
 */
#include <inttypes.h>

#include "export/st/project.h"

static void write_documentation(sup_buffer_t *xml, int indent, const char *comment) {
    sup_buffer_printf(xml, "%*s<documentation><xhtml:p><![CDATA[%s]]></xhtml:p></documentation>\n",
                      indent, "", comment);
}

/* With a length, that of an array of it. */
static void write_type(sup_buffer_t *xml, const char *type, size_t length) {
    if (length)
        sup_buffer_printf(xml, "<array><dimension lower=\"0\" upper=\"%zu\"/><baseType>",
                          length - 1);
    /* The project's own types have an underscore. */
    if (strchr(type, '_') || strcmp(type, "TON") == 0)
        sup_buffer_printf(xml, "<derived name=\"%s\"/>", type);
    else
        sup_buffer_printf(xml, "<%s/>", type);
    sup_buffer_print(xml, length ? "</baseType></array>" : "");
}

static void write_data_type(const struct sup_st_project *project, const struct sup_st_type *type,
                            sup_buffer_t *xml) {
    sup_buffer_printf(xml, "      <dataType name=\"%s\">\n        <baseType>", type->name);
    if (type->length) {
        write_type(xml, "DINT", type->length);
    } else {
        sup_buffer_print(xml, "<enum><values>\n");
        for (size_t i = 0; i < type->value_count; i++)
            sup_buffer_printf(xml, "          <value name=\"%s\"/>\n",
                              project->values.items[type->first_value + i]);
        sup_buffer_print(xml, "        </values></enum>");
    }
    sup_buffer_print(xml, "</baseType>\n      </dataType>\n");
}

static void write_variable(const struct sup_st_variable *variable, sup_buffer_t *xml) {
    sup_buffer_printf(xml, "            <variable name=\"%s\"", variable->name);
    if (variable->address)
        sup_buffer_printf(xml, " address=\"%s\"", variable->address);
    sup_buffer_print(xml, ">\n              <type>");
    write_type(xml, variable->type, variable->length);
    sup_buffer_print(xml, "</type>\n");
    if (variable->initial)
        sup_buffer_printf(
            xml, "              <initialValue><simpleValue value=\"%s\"/></initialValue>\n",
            variable->initial);
    if (variable->values) {
        sup_buffer_print(xml, "              <initialValue><arrayValue>\n");
        for (size_t i = 0; i < variable->length; i++)
            sup_buffer_printf(xml, "<value><simpleValue value=\"%" PRIu32 "\"/></value>\n",
                              variable->values[i]);
        sup_buffer_print(xml, "              </arrayValue></initialValue>\n");
    }
    if (variable->comment)
        write_documentation(xml, 14, variable->comment);
    sup_buffer_print(xml, "            </variable>\n");
}

static void write_section(const struct sup_st_project *project, const struct sup_st_unit *unit,
                          enum sup_st_section section, sup_buffer_t *xml) {
    static const char *const tags[] = {"inputVars", "outputVars", "localVars", "localVars",
                                       "localVars"};
    size_t count = 0;
    for (size_t i = 0; i < unit->variable_count; i++) {
        const struct sup_st_variable *variable =
            &project->variables.items[unit->first_variable + i];
        if (variable->section != section)
            continue;
        if (count++ == 0)
            sup_buffer_printf(xml, "          <%s%s>\n", tags[section],
                              section == SUP_ST_CONSTANT ? " constant=\"true\"" : "");
        write_variable(variable, xml);
    }
    if (count)
        sup_buffer_printf(xml, "          </%s>\n", tags[section]);
}

static void write_unit(const struct sup_st_project *project, const struct sup_st_unit *unit,
                       sup_buffer_t *xml) {
    static const char *const kinds[] = {"function", "functionBlock", "program"};
    sup_buffer_printf(xml, "      <pou name=\"%s\" pouType=\"%s\">\n        <interface>\n",
                      unit->name, kinds[unit->kind]);
    if (unit->result) {
        sup_buffer_print(xml, "          <returnType>");
        write_type(xml, unit->result, 0);
        sup_buffer_print(xml, "</returnType>\n");
    }
    for (enum sup_st_section section = 0; section < SUP_ST_SECTIONS; section++)
        write_section(project, unit, section, xml);
    sup_buffer_printf(xml,
                      "        </interface>\n"
                      "        <body><ST><xhtml:p><![CDATA[%s]]></xhtml:p></ST></body>\n",
                      unit->body);
    write_documentation(xml, 8, unit->comment);
    sup_buffer_print(xml, "      </pou>\n");
}

void sup_st_write_xml(const struct sup_st_project *project, sup_buffer_t *xml) {
    /* The date is required. A fixed one keeps the file the same from run to run. */
    sup_buffer_printf(xml,
                      "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
                      "<project xmlns=\"http://www.plcopen.org/xml/tc6_0201\""
                      " xmlns:xhtml=\"http://www.w3.org/1999/xhtml\">\n"
                      "  <fileHeader companyName=\"\" productName=\"libsup\" productVersion=\"%s\""
                      " creationDateTime=\"1970-01-01T00:00:00\"/>\n"
                      "  <contentHeader name=\"%s\">\n"
                      "    <coordinateInfo>\n"
                      "      <fbd><scaling x=\"1\" y=\"1\"/></fbd>\n"
                      "      <ld><scaling x=\"1\" y=\"1\"/></ld>\n"
                      "      <sfc><scaling x=\"1\" y=\"1\"/></sfc>\n"
                      "    </coordinateInfo>\n"
                      "  </contentHeader>\n"
                      "  <types>\n"
                      "    <dataTypes>\n",
                      sup_version(), project->name);
    for (size_t i = 0; i < project->types.count; i++)
        write_data_type(project, &project->types.items[i], xml);
    sup_buffer_print(xml, "    </dataTypes>\n    <pous>\n");
    for (size_t i = 0; i < project->units.count; i++)
        write_unit(project, &project->units.items[i], xml);
    sup_buffer_print(xml, "    </pous>\n  </types>\n  <instances>\n    <configurations>\n");
    if (project->program)
        sup_buffer_printf(xml,
                          "      <configuration name=\"" SUP_ST_CONFIGURATION "\">\n"
                          "        <resource name=\"" SUP_ST_RESOURCE "\">\n"
                          "          <task name=\"" SUP_ST_TASK "\" interval=\"" SUP_ST_INTERVAL
                          "\" priority=\"0\">\n"
                          "            <pouInstance name=\"" SUP_ST_INSTANCE
                          "\" typeName=\"%s\"/>\n"
                          "          </task>\n"
                          "        </resource>\n"
                          "      </configuration>\n",
                          project->program);
    sup_buffer_print(xml, "    </configurations>\n  </instances>\n");
    write_documentation(xml, 2, project->comment);
    sup_buffer_print(xml, "</project>\n");
}
