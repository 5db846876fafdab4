<#
.SYNOPSIS
Builds and searches Bloom filters, which tell which of many sequences may hold a read.

.DESCRIPTION
A filter is far smaller than an index and quicker to ask, but it names only bins, not positions, and may name too many.

.EXAMPLE
seqtools filter build --help

Shows the options for building a filter.
#>
param()
