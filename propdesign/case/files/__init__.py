"""The files that a case names: text and workbooks, the tables in them, and what each kind of table must hold."""
