;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-packages searching -*-
;;; What the line editor (cli/editor) asks about the names being typed. Each answer is a
;;; list of strings. Nothing here interns what was typed, or lets an error out.

(si:public)

(defun typed-name-parts (text)
  "The package that the prefixes of a name lead to, or nil; and the index at which the name itself begins."
  (do ((pkg package (pkg-look-up (substring text start colon) pkg))
       (start 0 (1+ colon))
       (colon (string-search-char #/: text) (string-search-char #/: text (1+ colon))))
      ((or (null pkg) (null colon)) (values pkg start))))

(defmacro quietly (&body body)
  `(let ((eh:condition-handlers nil) (errset nil) (evalhook nil))
     (car (errset (progn ,@body) nil))))

(defun listener-completions (text)
  "The names, of symbols that mean something and of packages, that begin with some text."
  (quietly
    (multiple-value-bind (pkg start) (typed-name-parts text)
      (let* ((typed (substring text start))
             (size (string-length typed))
             (upper-case-p (not (equal-case-p text (string-downcase text))))
             (names nil))
        (when pkg
          (pkg-bind pkg
            (dolist (symbol (pkg-visible-symbols pkg))
              (if (and (or (fboundp symbol) (boundp symbol) (plist symbol)) (begins-with-p symbol typed size))
                  (push (string-left-trim ":" (format nil "~S" symbol)) names))))
          (dolist (owner (pkg-ancestry pkg))
            (dolist (entry (pkg-refname-alist owner))
              (if (and (plusp size) (begins-with-p (car entry) typed size))
                  (push (string-append (car entry) ":") names)))))
        (mapcar #'(lambda (name) (string-append (substring text 0 start) (if upper-case-p name (string-downcase name))))
                names)))))

(defun equal-case-p (first second)
  (let ((alphabetic-case-affects-string-comparison t))
    (string-equal first second)))

(defun begins-with-p (name prefix size)
  (and (>= (string-length name) size) (string-equal name prefix 0 0 size size)))

(defun listener-usage (text)
  "The call of the function that some text names, with its parameters."
  (quietly
    (multiple-value-bind (pkg start) (typed-name-parts text)
      (let ((symbol (and pkg (intern-soft (string-upcase (substring text start)) pkg))))
        (and symbol (fboundp symbol)
             (list (string-downcase (format nil "(~A~{ ~A~})" text (shown-parameters (car (known-arglist symbol)))))))))))
