"""Markup that is left in a text: HTML tags, Markdown's stars and a table's bars."""

import re

# Only the tags that HTML has, so that "List<String>" stays text.
INLINE_TAGS = "a|abbr|b|cite|code|em|font|i|mark|s|small|span|strong|sub|sup|tt|u"
BLOCK_TAGS = (
    "article|blockquote|body|br|caption|dd|div|dl|dt|footer|h[1-6]|head|header|hr|html|li|ol|p|pre|"
    "section|table|tbody|td|th|thead|title|tr|ul"
)

# What styles a name and leaves the sentence around it whole.
is_emphasis = re.compile(rf"</?(?:{INLINE_TAGS})>|[*_]+", re.IGNORECASE).fullmatch
# What parts two cells, items or paragraphs.
is_divider = re.compile(rf"</?(?:{BLOCK_TAGS})/?>|[|│¦•◦▪‣]+", re.IGNORECASE).fullmatch
