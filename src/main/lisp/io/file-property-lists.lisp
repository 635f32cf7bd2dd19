;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: pathnames -*-
;;; The property list on the first line of a file, and the variables that it binds (section 21.9.2).

(si:public)

(defvar this-is-a-patch-file nil "True while a file whose Patch-File property is true is being read.")

(defconst *property-list-mark* "-*-")

(defun first-nonblank-line (stream)
  (do () (nil)
    (multiple-value-bind (line end-p) (si:stream-line-in stream nil)
      (if (or end-p (string-search-not-set '(#\space #\tab #\page) line)) (return line)))))

(defun property-atom (codes)
  (let ((text (string-trim '(#\space #\tab) (upper-case-text (codes-text codes)))))
    (cond ((member text '("NIL" "")) nil)
          ((equal text "T") t)
          ((equal (string-right-trim "." text) "0") 0)
          ((token-number (text-codes (string-right-trim "." text))))
          (t (intern text (symbol-package ':mode))))))

(defun property-tree (codes)
  "A value in parentheses, as later files give a package. The reader is not used, since it can run code."
  (let ((open (list nil)) (word nil))
    (dolist (code (append codes '(#\space)) (car (last (car (last open)))))
      (cond ((not (memq code '(#/( #/) #\space #\tab #/, #/" #/:))) (push code word))
            (word (push (property-atom (nreverse word)) (car open))
                  (setq word nil)))
      (cond ((= code #/() (push nil open))
            ((and (= code #/)) (cdr open))
             (let ((list (nreverse (pop open)))) (push list (car open))))))))

(defun property-value (codes)
  (if (eq (car (remq #\space codes)) #/()
      (property-tree codes)
    (structured-component (mapcar #'property-atom (split-codes codes #/,)))))

(defun parse-property-list (line)
  "The alternating names and values between the marks on a line."
  (let* ((open (string-search *property-list-mark* line))
         (start (and open (+ open (string-length *property-list-mark*))))
         (end (and open (string-search *property-list-mark* line start)))
         (codes (and end (text-codes (substring line start end)))))
    (if (and codes (not (memq #/: codes)))
        (list ':mode (property-value (remq #/; codes)))
      (loop for entry in (split-codes codes #/;)
            for value = (memq #/: entry)
            for name = (and value (property-atom (ldiff entry value)))
            when (and name (symbolp name)) nconc (list name (property-value (cdr value)))))))

(defun store-file-properties (pathname properties)
  "Replaces the properties that the pathname got from the last file read."
  (dolist (name (funcall pathname ':get 'file-property-names))
    (funcall pathname ':remprop name))
  (funcall pathname ':putprop
           (loop for (name value) on properties by 'cddr
                 do (funcall pathname ':putprop value name)
                 collect name)
           'file-property-names)
  properties)

(defun file-read-property-list (pathname stream)
  "Puts the properties on a file's first line on a pathname, returns them as a list, and rewinds the stream."
  (or (pathname-p pathname) (si:wrong-type pathname "a pathname"))
  (let ((properties (parse-property-list (first-nonblank-line stream))))
    (funcall stream ':set-pointer 0)
    (store-file-properties pathname properties)))

(defun file-property-bindings (pathname)
  "The variables that the properties of a pathname, or of a property list, ask to bind; and their values."
  (let ((variables nil) (settings nil))
    (loop for (name value) on (if (pathname-p pathname) (funcall pathname ':plist) (cdr pathname)) by 'cddr
          for function = (and (symbolp name) (get name 'file-property-bindings))
          when function
            do (multiple-value-bind (more-variables more-settings) (funcall function pathname name value)
                 (loop for variable in more-variables
                       for rest = more-settings then (cdr rest)
                       do (push variable variables) (push (car rest) settings))))
    (values (nreverse variables) (nreverse settings))))

(defun checked-base (file base)
  (if (and (fixp base) (<= 2 base 36)) base (ferror nil "The base of the file ~A, ~S, is not from 2 to 36" file base)))

(defun (:base file-property-bindings) (file ignore value)
  (values (list 'base 'ibase) (list (checked-base file value) value)))

(defun (:ibase file-property-bindings) (file ignore value)
  (values (list 'ibase) (list (checked-base file value))))

(defun (:package file-property-bindings) (ignore ignore value)
  (values (list 'package) (list (pkg-find-package value))))

(defun (:patch-file file-property-bindings) (ignore ignore value)
  (values (list 'this-is-a-patch-file) (list value)))
