;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: mapped-hosts -*-
;;; Names in the syntax of ITS: HOST: DEVICE: DIRECTORY; FN1 FN2 (section 22.6.1).

(si:public)

(defvar *its-uninteresting-types* (list "lisp" "text" nil ':unspecific)
  "The types of file whose second name on ITS is the version.")

(defconst *right-horseshoe* #o21)
(defconst *equivalence* #o36)
(defconst *its-name-length* 6)

(defflavor its-pathname () (mapped-pathname))

(defun its-word (value)
  (if (stringp value)
      (upper-case-text (substring value 0 (min *its-name-length* (string-length value))))
    value))

(defmethod (its-pathname :canonical-component) (key value)
  (if (and (eq key ':name) (listp value))
      (list (its-word (car value)) (its-word (cadr value)))
    (its-word (flat-component value))))

(defmethod (its-pathname :version-for-type) (second-name)
  (cond ((null second-name) nil)
        ((type-among-p second-name *its-uninteresting-types*) ':unspecific)
        (t ':newest)))

(defmethod (its-pathname :parse-components) (text)
  (let* ((tokens (scan-tokens (text-codes text (list *right-horseshoe* *equivalence*)) '(#/: #/;)))
         (names (tokens-ending-with nil tokens))
         (number (token-version (cadr names)))
         (second-name (its-word (token-component (cadr names)))))
    (if (cddr names) (pathname-parse-error text "has more than two names"))
    (list (its-word (token-component (car (last (tokens-ending-with #/: tokens)))))
          (its-word (token-component (car (last (tokens-ending-with #/; tokens)))))
          (its-word (token-component (car names)))
          (if (and number (neq number ':wild)) ':unspecific second-name)
          (or number (funcall self ':version-for-type second-name)))))

(defmethod (its-pathname :fn1) ()
  (component-text (flat-component name)))

(defmethod (its-pathname :fn2) ()
  (cond ((listp name) (component-text (cadr name)))
        ((and (type-among-p type *its-uninteresting-types*) (version-token version)))
        (t (component-text type))))

(defun its-text (component)
  (component-text component *equivalence*
                  #'(lambda (code) (or (memq code '(#\space #\tab #/: #/;))
                                       (memq code (list *right-horseshoe* *equivalence* *placeholder*))))))

(defmethod (its-pathname :string-for-dired) ()
  (let ((first (its-text (funcall self ':fn1)))
        (second (its-text (funcall self ':fn2))))
    (if second (join-text (or first (string *placeholder*)) " " second) (or first ""))))

(defun join-words (&rest words)
  (format nil "~{~A~^ ~}" (remove "" (remq nil words))))

(defun its-place (device directory)
  (and (or device directory) (join-words (and device (join-text device ":")) (and directory (join-text directory ";")))))

(defmethod (its-pathname :string-for-directory) ()
  (its-place (and (not (equal device (host-device (get-host host)))) (its-text device)) (its-text directory)))

(defmethod (its-pathname :string-for-host) ()
  (join-words (its-place (its-text device) (its-text directory)) (funcall self ':string-for-dired)))

(defmethod (its-pathname :string-for-printing) ()
  (join-words (join-text host ":") (funcall self ':string-for-directory) (funcall self ':string-for-dired)))

(defmethod (its-pathname :init-file) (program)
  (funcall self ':new-pathname ':name (user-name) ':type program))

(defmethod (its-pathname :stored-names) ()
  (let* ((first (funcall self ':fn1))
         (second (funcall self ':fn2))
         (number (and second (token-version (text-codes second)))))
    (if number
        (values (cons first (loop for other in (cons type *its-uninteresting-types*)
                                  when (stringp other) collect (join-text first "." other)))
                number)
      (values (list (format nil "~@[~A~]~@[.~A~]" first second)) ':unspecific))))

(defmethod (its-pathname :stored-type-and-version) (stored-type number)
  (cond ((not (stringp stored-type)) (list ':unspecific (or number ':unspecific)))
        ((and number (type-among-p stored-type *its-uninteresting-types*)) (list ':unspecific number))
        (t (list stored-type (funcall self ':version-for-type stored-type)))))
