;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: mapped-hosts -*-
;;; Names in the syntax of TOPS-20, HOST:DEVICE:<DIRECTORY>NAME.TYPE.VERSION, and of Tenex,
;;; which has a semicolon before the version (section 22.6.2).

(si:public)

(defconst *circle-cross* #o26)
(defconst *tops20-versions* '(("0" . :newest) ("-2" . :oldest) ("*" . :wild) ("-1" . :newest)))

(defflavor tops20-pathname () (mapped-pathname))
(defflavor tenex-pathname () (tops20-pathname))

(defun tops20-word (value)
  (if (stringp value) (upper-case-text value) value))

(defmethod (tops20-pathname :canonical-component) (key value)
  (if (and (eq key ':directory) (listp value))
      (structured-component (mapcar #'tops20-word (foreign-levels value)))
    (tops20-word (flat-component value))))

(defun tops20-version (codes text)
  (cond ((null codes) nil)
        ((token-number codes))
        ((cdr (assoc (codes-text codes) *tops20-versions*)))
        (t (pathname-parse-error text "has a version that is not a number"))))

(defun tops20-file-parts (codes)
  "The codes of the name, the type and the version."
  (let* ((halves (split-codes codes #/;))
         (parts (split-codes (car halves) #/.)))
    (if (and (cdr halves) (null (cdr parts))) (list* (car parts) nil (cdr halves)) (append parts (cdr halves)))))

(defmethod (tops20-pathname :parse-components) (text)
  (let* ((codes (mapcar #'upper-case-code (text-codes text (list *circle-cross*))))
         (tokens (scan-tokens codes '(#/: #/< #/>)))
         (names (append (tokens-ending-with #/< tokens) (tokens-ending-with nil tokens)))
         (parts (tops20-file-parts (car names))))
    (cond ((not (equal (loop for code in codes when (memq code '(#/< #/>)) collect code)
                       (and (memq #/< codes) '(#/< #/>))))
           (pathname-parse-error text "does not have its directory between one < and one >"))
          ((or (cdr names) (cdddr parts)) (pathname-parse-error text "has more than a name, a type and a version")))
    (list (token-component (car (last (tokens-ending-with #/: tokens))))
          (structured-component
           (remq nil (mapcar #'token-component (split-codes (car (tokens-ending-with #/> tokens)) #/.))))
          (token-component (car parts))
          (token-component (cadr parts))
          (tops20-version (caddr parts) text))))

(defun tops20-text (component)
  (component-text component *circle-cross*
                  #'(lambda (code) (not (or (<= #/A code #/Z) (<= #/0 code #/9) (memq code '(#/- #/$ #/_ #/* #/%)))))))

(defmethod (tops20-pathname :version-separator) ()
  ".")

(defmethod (tenex-pathname :version-separator) ()
  ";")

(defmethod (tops20-pathname :string-for-dired) ()
  (let ((number (if (fixp version) (format nil "~D" version) (car (rassq version *tops20-versions*)))))
    (join-text (tops20-text name)
               (and (or number (tops20-text type)) ".")
               (tops20-text type)
               (and number (funcall self ':version-separator))
               number)))

(defmethod (tops20-pathname :string-for-directory) ()
  (and (or (tops20-text device) (component-list directory))
       (format nil "~@[~A:~]~@[<~{~A~^.~}>~]" (tops20-text device) (mapcar #'tops20-text (component-list directory)))))

(defmethod (tops20-pathname :string-for-host) ()
  (join-text (funcall self ':string-for-directory) (funcall self ':string-for-dired)))

(defmethod (tops20-pathname :string-for-printing) ()
  (join-text host ":" (funcall self ':string-for-host)))

(defmethod (tops20-pathname :init-file) (program)
  (funcall self ':new-pathname ':name program ':type "INIT"))

(defmethod (tops20-pathname :stored-names) ()
  (values (list (format nil "~@[~A~]~@[.~A~]" (component-text name) (component-text type))) version))

(defmethod (tops20-pathname :stored-type-and-version) (stored-type number)
  (list (or stored-type ':unspecific) (or number ':unspecific)))
