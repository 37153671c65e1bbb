/* Calls the rtf2pdf command from SAS 9.4M4 or later. Needs the XCMD option.
   This recipe has not been tested. */

%macro rtf2pdf(input, outdir, out=converted);
  filename r2p_run pipe "rtf2pdf ""&input"" --outdir ""&outdir"" --json --quiet" lrecl=32767;
  filename r2p_json temp encoding="utf-8" lrecl=32767;

  /* The command prints an object on each line, and the JSON engine reads one document. */
  data _null_;
    infile r2p_run encoding="utf-8" eof=finish;
    file r2p_json;
    if _n_ = 1 then put "[";
    input;
    /* SAS may pass the command's error messages through the pipe too. */
    if _infile_ =: "{" then do;
      if rows then put ",";
      put _infile_;
      rows + 1;
    end;
    return;
  finish:
    put "]";
    stop;
  run;

  /* ROOT has a row for each file. WARNINGS and FONTS refer to it by ORDINAL_ROOT. */
  libname r2p json fileref=r2p_json;

  data &out;
    set r2p.root;
    if not missing(error) then put "ERROR: " input= error=;
  run;
%mend rtf2pdf;

/* %rtf2pdf(/study/tables, /study/pdf) */
