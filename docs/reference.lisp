;;; -*- Mode: Lisp; Base: 10 -*-
;;; Prints reference.md from the operators' own documentation. From the root of the checkout:
;;;
;;;     ./lispm docs/reference.lisp > docs/reference.md
;;;
;;; The public operators are those of GLOBAL and SYSTEM, and any others that the manual names.
;;; Each that lacks an argument list or documentation is named on standard error.

(defun manual-operators ()
  (loop for (file) in (cdr (fs:directory-list "src//test//lisp//conformance//*.txt"))
        nconc (with-open-file (stream file ':in)
                (loop for line = (readline stream nil)
                      while line
                      when (and (member (substring line 0 (string-search-char #\space line)) '("function" "hardware"))
                                (string-search-char #/: line))
                        collect (read-from-string line nil (string-search-char #\space line))))))

(defun public-operators ()
  (let ((operators (manual-operators)))
    (dolist (name '("GLOBAL" "SYSTEM"))
      (do-local-symbols (symbol name) (or (memq symbol operators) (push symbol operators))))
    (sort (subset #'fboundp operators) #'string-lessp)))

(defun code-text (text)
  "Markdown for some code in a cell of a table."
  (let ((fence (if (string-search-char #/` text) "`` " "`")))
    (string-append fence (escaped text "|") (string-reverse fence))))

(defun escaped (text characters)
  (with-output-to-string (stream)
    (loop for char being the array-elements of text
          when (string-search-char char characters) do (tyo #/\ stream)
          do (tyo (if (= char #\return) #\space char) stream))))

(defun print-operator (symbol)
  (let ((arguments (si:known-arglist symbol))
        (text (car (errset (documentation symbol) nil))))
    (unless (and arguments text)
      (format error-output "~S has no ~:[argument list~;documentation~]~%" symbol arguments))
    (format t "| ~A | ~A | ~A |~%"
            (code-text (string-downcase (format nil "~S~{ ~A~}" symbol (si:shown-parameters (car arguments)))))
            (string-downcase (si:operator-kind symbol))
            (escaped (or text "") "|*<_`\"))))

(format t "# Reference~2%Every public operator, by package. `(help 'name)` shows the same in the listener. This page is generated:~
           ~%`.//lispm docs//reference.lisp > docs//reference.md` makes it again.~%")

(let ((operators (public-operators)))
  (dolist (pkg (sort (list-all-packages) #'(lambda (a b) (and (neq b pkg-global-package)
                                                              (or (eq a pkg-global-package)
                                                                  (string-lessp (pkg-name a) (pkg-name b)))))))
    (let ((own (subset #'(lambda (symbol) (eq (symbol-package symbol) pkg)) operators)))
      (when own
        (format t "~%## ~A~2%| Call | Kind | Description |~%|---|---|---|~%" (pkg-name pkg))
        (mapc #'print-operator own)))))
