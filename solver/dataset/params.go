package dataset

import "github.com/aurea-vi/aurea/solver/param"

// Params describes the keys that say how to read a file. Most files need none.
var Params = []param.Spec{
	{
		Key: "label", Name: "Label column", Kind: param.Text, Automatic: "by its name, or a guess",
		Help: "The column to predict, by name or by number from 1; for an affine operator, the column that holds q, or none.",
	},
	{
		Key: "positive", Name: "Positive class", Kind: param.Text, Automatic: "the later of two classes",
		Help: "The class labelled +1, against all the others.",
	},
	{
		Key: "task", Name: "Task", Kind: param.Choice, Automatic: "told from the label",
		Choices: []string{"classification", "regression"},
		Help:    "Whether fit tells classes apart or predicts a number. Words, or just two numbers, are classes.",
	},
	{
		Key: "standardize", Name: "Standardise", Kind: param.Switch, Default: "false",
		Help: "Gives each feature mean 0 and standard deviation 1.",
	},
	{
		Key: "ignore", Name: "Columns to leave out", Kind: param.Text, Automatic: "none",
		Help: "Columns of a table to leave out, by name or number, with commas between them.",
	},
	{
		Key: "categories", Name: "Columns of categories", Kind: param.Text, Automatic: "text with few values",
		Help: "Columns whose every value fit is to take for a category, as it is spelt: codes, or text with many values. Written like ignore.",
	},
	{
		Key: "header", Name: "Header", Kind: param.Switch, Automatic: "told from the first row",
		Help: "Whether a table's first row names its columns.",
	},
	{
		Key: "rownames", Name: "Row names", Kind: param.Switch, Automatic: "told from the first column",
		Help: "Whether the first column of a matrix names its rows.",
	},
	{
		Key: "separator", Name: "Separator", Kind: param.Choice, Automatic: "told from the file",
		Choices: []string{"comma", "semicolon", "tab", "space", "bar"},
		Help:    "What stands between the cells of a table.",
	},
	{
		Key: "decimal", Name: "Decimal mark", Kind: param.Choice, Automatic: "told from the numbers",
		Choices: []string{"point", "comma"},
		Help:    "The decimal mark in a table; the other mark may then group thousands.",
	},
	{
		Key: "skip", Name: "Lines to skip", Kind: param.Integer, Bounds: param.Between(0, MaxBytes), Automatic: "any title lines",
		Help: "The number of lines above a table's header, or above its first row if it has none.",
	},
	{
		Key: "missing", Name: "Missing value", Kind: param.Text, Automatic: "empty cells, NA, NaN, ? and the like",
		Help: "Further words or numbers that mark a missing cell, with commas between them.",
	},
	{
		Key: "triplets", Name: "Triplets", Kind: param.Switch, Automatic: "asked if it looks so",
		Help: "Whether a table of three columns lists a sparse matrix, with a row, a column and a value in each line.",
	},
	{
		Key: "sheet", Name: "Sheet", Kind: param.Text, Automatic: "the first with a table",
		Help: "The sheet to read from an Excel workbook, by name or by number from 1.",
	},
	{
		Key: "variable", Name: "Variable", Kind: param.Text, Automatic: "the only matrix",
		Help: "The matrix to read from a file that Octave has saved, by name.",
	},
}
