# Doxygen does not name anchors after headings, so a link to a section goes to its page.
s/\[([^]]*)\]\(#[^)]*\)/\1/g
s/(\]\([^)#]*\.md)#[^)]*\)/\1)/g

# It takes a lone quote in code for the start of a string.
s/`(\\?)"`/<tt>\1\1\&quot;<\/tt>/g
