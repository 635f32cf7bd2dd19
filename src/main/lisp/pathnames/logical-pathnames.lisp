;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: its-pathnames -*-
;;; Logical hosts, whose names are HOST: DIRECTORY; NAME TYPE VERSION (section 22.6.3).

(si:public)

(defflavor logical-pathname () (pathname))

(defun add-logical-pathname-host (logical-host physical-host translations)
  "Makes a logical host. Each translation is a list of one of its directories and a name on the physical host."
  (let* ((physical (get-host physical-host))
         (old (find-host logical-host))
         (entries (loop for (logical name) in translations
                        collect (cons (logical-directory (string logical)) (translation-place name physical)))))
    (cond ((host-physical-host physical) (ferror nil "The host ~A is itself logical" physical-host))
          ((and old (not (host-physical-host old))) (ferror nil "~A is already a physical host" logical-host)))
    (let ((host (add-host logical-host 'logical-pathname ':unspecific)))
      (setf (host-physical-host host) (host-name physical))
      (setf (host-translations host) entries)
      (host-name host))))

(defun logical-directory (text)
  (structured-component (loop for token in (scan-tokens (text-codes text (list *equivalence*)) '(#/;))
                              collect (token-component (cdr token)))))

(defun translation-place (name host)
  "A list of a device and a directory."
  (let ((place (parse-pathname name (host-name host))))
    (if (typep place 'unix-pathname) (setq place (anchored-pathname (directory-pathname place))))
    (list (or (funcall place ':device) (host-device host)) (funcall place ':directory))))

(defmethod (logical-pathname :canonical-component) (key value)
  (cond ((eq key ':device) ':unspecific)
        ((and (eq key ':directory) (listp value)) (structured-component (foreign-levels value)))
        (t (flat-component value))))

(defmethod (logical-pathname :parse-components) (text)
  (let* ((tokens (scan-tokens (text-codes text (list *equivalence*)) '(#/: #/;)))
         (names (tokens-ending-with nil tokens))
         (number (token-version (car (last (cdr names))))))
    ;; Programs from ITS leave the type out before a version.
    (if (and number (neq number ':wild) (null (cddr names))) (setq names (list (car names) nil (cadr names))))
    (cond ((tokens-ending-with #/: tokens) (pathname-parse-error text "has a device, which no logical name can have"))
          ((cdddr names) (pathname-parse-error text "has more than a name, a type and a version"))
          ((and (token-component (caddr names)) (null number))
           (pathname-parse-error text "has a version that is not a number")))
    (list ':unspecific
          (structured-component (remq nil (mapcar #'token-component (tokens-ending-with #/; tokens))))
          (token-component (car names))
          (token-component (cadr names))
          (token-version (caddr names)))))

(defmethod (logical-pathname :string-for-printing) ()
  (let ((words (list (version-token version) (its-text type) (its-text name))))
    (loop while (and words (null (car words))) do (pop words))
    (format nil "~A:~{ ~A;~}~{ ~A~}" host (mapcar #'its-text (component-list directory))
            (loop for word in (reverse words) collect (or word (string *placeholder*))))))

(defmethod (logical-pathname :translated-pathname) ()
  (let* ((translations (host-translations (get-host host)))
         (physical (get-host (host-physical-host (get-host host))))
         (components (components-for-host self physical)))
    (intern-pathname physical
                     (append (or (cdr (assoc directory translations))
                                 (list (or (cadar translations) (host-device physical)) (cadr components)))
                             (cddr components)))))

(defmethod (logical-pathname :back-translated-pathname) (physical)
  (let ((logical (get-host host))
        (place (list (funcall physical ':device) (funcall physical ':directory))))
    (or (equal (funcall physical ':host) (host-physical-host logical))
        (ferror nil "~A is not on the host that ~A stands for" physical host))
    (funcall physical ':new-pathname ':host host
             ':directory (loop for entry in (host-translations logical)
                               when (minding-case (equal (cdr entry) place)) return (car entry)
                               finally (return (funcall physical ':directory))))))

(defmacro define-translated-messages (&rest messages)
  `(progn 'compile
          ,@(loop for message in messages
                  collect `(defmethod (logical-pathname ,message) (&rest arguments)
                             (lexpr-funcall (funcall self ':translated-pathname) ',message arguments)))))

(define-translated-messages :string-for-host :string-for-wholine :string-for-dired :string-for-editor
                            :string-for-directory)

(defmethod (logical-pathname :init-file) (ignore)
  (ferror nil "The logical host ~A has no init files" host))
